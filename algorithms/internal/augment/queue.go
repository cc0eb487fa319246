package augment

import (
	"github.com/labench/labench/algorithms/internal/kernel"
	"github.com/labench/labench/algorithms/internal/method"
)

type entry[T method.Num] struct {
	label T
	node  int32
}

// queue yields nodes by ascending label, for labels that are never below the
// last one taken. Those equal to it skip the heap and come first in, first out,
// so that a search through ties is breadth first.
type queue[T method.Num] struct {
	now  T // the last label taken
	ties []int32
	next int
	heap []entry[T] // binary
}

func (q *queue[T]) reset() { q.now, q.ties, q.next, q.heap = 0, q.ties[:0], 0, q.heap[:0] }

func (q *queue[T]) push(e entry[T]) {
	if e.label == q.now {
		q.ties = append(q.ties, e.node)
		return
	}
	q.heap = append(q.heap, e)
	h, at := q.heap, len(q.heap)-1
	for ; at > 0 && e.label < h[(at-1)/2].label; at = (at - 1) / 2 {
		h[at] = h[(at-1)/2]
	}
	h[at] = e
}

func (q *queue[T]) pop() (entry[T], bool) {
	if q.next < len(q.ties) {
		q.next++
		return entry[T]{q.now, q.ties[q.next-1]}, true
	}
	h, last := q.heap, len(q.heap)-1
	if last < 0 {
		return entry[T]{}, false
	}
	top, at := h[0], 0
	for c := 1; c < last; c = 2*at + 1 {
		c += kernel.One(h[c+1].label < h[c].label)
		if h[c].label >= h[last].label {
			break
		}
		h[at], at = h[c], c
	}
	h[at], q.heap = h[last], h[:last]
	q.now = top.label
	return top, true
}

// upcoming returns a node that is likely to be taken soon, or none.
func (q *queue[T]) upcoming() int32 {
	const ahead = 2
	switch {
	case q.next < len(q.ties):
		return q.ties[min(q.next+ahead, len(q.ties)-1)]
	case len(q.heap) > 0:
		return q.heap[0].node
	}
	return none
}
