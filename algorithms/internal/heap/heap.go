// Package heap holds the priority queues that order the cut labels of sparse
// solves. Keys are totally ordered, so every queue yields the same sequence.
package heap

import "github.com/labench/labench/algorithms/internal/method"

// Key orders items by Level, then Value, then Tie.
type Key[T method.Num] struct {
	Level, Tie int32
	Value      T
}

func (a Key[T]) less(b Key[T]) bool {
	if a.Level != b.Level {
		return a.Level < b.Level
	}
	if a.Value != b.Value {
		return a.Value < b.Value
	}
	return a.Tie < b.Tie
}

// Queue holds some of the items 0 to n-1. It allocates nothing once built.
// It is no interface, since a call through one costs as much as most operations.
type Queue[T method.Num] struct {
	dAry      dAry[T]
	fibonacci *fibonacci[T] // if not nil, it stands in for dAry
}

// New returns an empty queue of the given kind for n items.
func New[T method.Num](kind method.Heap, n int) Queue[T] {
	if kind == method.Fibonacci {
		return Queue[T]{fibonacci: newFibonacci[T](n)}
	}
	return Queue[T]{dAry: newDAry[T](n)}
}

// Set inserts item, or changes its key.
func (q *Queue[T]) Set(item int32, key Key[T]) {
	if q.fibonacci != nil {
		q.fibonacci.Set(item, key)
		return
	}
	q.dAry.Set(item, key)
}

// Min returns the item with the least key, or -1 if there is none.
func (q *Queue[T]) Min() int32 {
	if q.fibonacci != nil {
		return q.fibonacci.Min()
	}
	return q.dAry.Min()
}

// Remove takes item out if it is in.
func (q *Queue[T]) Remove(item int32) {
	if q.fibonacci != nil {
		q.fibonacci.Remove(item)
		return
	}
	q.dAry.Remove(item)
}

// Drain empties the queue and appends what it held to dst, in no order.
func (q *Queue[T]) Drain(dst []int32) []int32 {
	if q.fibonacci != nil {
		return q.fibonacci.Drain(dst)
	}
	return q.dAry.Drain(dst)
}

const none = -1
