package auto

import (
	"slices"

	"github.com/labench/labench/algorithms/internal/kernel"
	"github.com/labench/labench/algorithms/internal/method"
	"github.com/labench/labench/algorithms/lap"
)

// remakeShare is the share of a group's losses, as a divisor, from which making
// them all again by vector scans is faster than mending them one by one.
const remakeShare = 3

// A transport places rows in a few groups of limited room, by shortest paths over
// the groups alone. A step from one group to another moves the member that loses
// least by it, so a search takes time in the square of the number of groups,
// however many rows they hold. Every row is in a group of least cost - price, and
// a group with room has the price 0.
type transport[T cost] struct {
	kernels *kernel.Set[T]
	stats   *lap.Stats
	groups  int
	costs   []T
	price   []T
	room    []int
	members [][]int32
	// loss has a row for each group: the least that a member's cost would rise by
	// in each other group. mover holds those members. A group's row is made when
	// a search first needs it, which known records.
	loss  []T
	mover []int32
	known []bool

	label, zeros []T
	from         []int32
	hasRoom      []uint8
	closed       []reached[T]
}

// newTransport returns a transport whose room and costs are left to be filled.
func newTransport[T cost](rows, groups int, stats *lap.Stats) *transport[T] {
	t := &transport[T]{
		kernels: kernel.For[T](), stats: stats, groups: groups,
		costs: kernel.Alloc[T](rows * groups), price: make([]T, groups),
		room: make([]int, groups), members: make([][]int32, groups),
		loss: make([]T, groups*groups), mover: make([]int32, groups*groups), known: make([]bool, groups),
		label: make([]T, groups), zeros: make([]T, groups), from: make([]int32, groups), hasRoom: make([]uint8, groups),
	}
	method.Fill(t.hasRoom, kernel.On)
	return t
}

func (t *transport[T]) row(i int32) []T { return t.costs[int(i)*t.groups:][:t.groups] }

// place adds row root along a shortest path to a group with room.
func (t *transport[T]) place(root int32) {
	method.Fill(t.label, t.kernels.Inf)
	t.closed = t.closed[:0]
	d := t.relax(t.row(root), 0, none)
	g := int32(t.kernels.Pick(t.label, d, t.hasRoom))
	for t.room[g] == 0 {
		t.label[g] = t.kernels.Closed
		t.closed = append(t.closed, reached[T]{g, d})
		d = t.relax(t.losses(g), d+t.price[g], g)
		g = int32(t.kernels.Pick(t.label, d, t.hasRoom))
	}
	for _, c := range t.closed {
		t.price[c.col] -= max(d-c.distance, 0)
	}
	t.room[g]--
	t.hasRoom[g] = mask(t.room[g] > 0)
	for ; t.from[g] != none; g = t.from[g] {
		source := t.from[g]
		i := t.mover[int(source)*t.groups+int(g)]
		t.leave(i, source)
		t.join(i, g)
	}
	t.join(root, g)
	t.stats.Stages++
}

func (t *transport[T]) relax(costs []T, base T, tail int32) T {
	t.stats.Pivots++
	t.stats.Scans += int64(t.groups)
	return t.kernels.Relax(costs, t.price, t.label, t.from, base, tail)
}

// losses returns group g's row of loss.
func (t *transport[T]) losses(g int32) []T {
	loss := t.loss[int(g)*t.groups:][:t.groups]
	if !t.known[g] {
		t.known[g] = true
		method.Fill(loss, t.kernels.Inf)
		for _, i := range t.members[g] {
			t.offer(i, g)
		}
	}
	return loss
}

// offer lowers group g's losses to those of its member i.
func (t *transport[T]) offer(i, g int32) {
	costs, first := t.row(i), int(g)*t.groups
	t.kernels.Relax(costs, t.zeros, t.loss[first:], t.mover[first:], -costs[g], i)
	t.stats.Scans += int64(t.groups)
}

func (t *transport[T]) join(i, g int32) {
	t.members[g] = append(t.members[g], i)
	if t.known[g] {
		t.offer(i, g)
	}
}

// leave takes row i out of group g, and finds others for the moves that were i's.
func (t *transport[T]) leave(i, g int32) {
	at := slices.Index(t.members[g], i)
	t.members[g] = slices.Delete(t.members[g], at, at+1)
	first := int(g) * t.groups
	loss, mover := t.loss[first:][:t.groups], t.mover[first:][:t.groups]
	moves := 0
	for _, m := range mover {
		moves += kernel.One(m == i)
	}
	if moves > t.groups/remakeShare {
		t.known[g] = false
		return
	}
	for to := range mover {
		if mover[to] != i || to == int(g) {
			continue
		}
		loss[to] = t.kernels.Inf
		for _, other := range t.members[g] {
			costs := t.row(other)
			if rise := costs[to] - costs[g]; rise < loss[to] {
				loss[to] = rise
				mover[to] = other
			}
		}
		t.stats.Scans += int64(len(t.members[g]))
	}
}

// certify finds the most by which rounding left a reduced cost of job negative.
func (t *transport[T]) certify(job *method.Job[T]) {
	job.Priced = true
	for i, u := range job.U {
		least := t.kernels.Least(t.row(int32(i)), t.price, t.price)
		job.Violation = max(job.Violation, u-least)
	}
}
