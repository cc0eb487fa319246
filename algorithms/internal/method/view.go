package method

import (
	"slices"

	"github.com/labench/labench/algorithms/internal/kernel"
)

const (
	// wholeCols is the most rows and columns at which a View converts all its rows at once,
	// since the result stays in the cache.
	wholeCols = 400
	// panelRows is how many rows a transposed View converts at a time. Memory
	// is slow to deliver pieces of a stored row that are much shorter.
	panelRows = 64
)

// A View shows a matrix as a job needs it, without a copy: transposed, negated,
// and with its costs cut off at a ceiling. Only a dense matrix can be changed so.
//
// A row of a transposed View is scattered over the whole matrix. Rows are
// therefore cheap only in runs of neighbours, announced by Approach. A reader
// that keeps jumping about gets a transposed copy after all.
type View[T Num] struct {
	Rows, Cols int

	stored              Matrix[T]
	kernels             *kernel.Set[T]
	transposed, negated bool
	// ceiling is at most limit. If floored, both apply to the negated costs,
	// although the costs are shown as they are.
	ceiling, limit T
	floored        bool

	// panel holds the converted rows from first up to end, and single holds row
	// singleRow. jumps counts the rows that were gathered one at a time.
	panel, single []T
	first, end    int
	singleRow     int
	jumps         int
	// latest is the row of the panel that was read last.
	latest []T
	// upright is the memory of AsStored.
	upright *View[T]
}

// Over makes v show m, with no ceiling. It keeps v's memory.
func (v *View[T]) Over(m Matrix[T], transposed, negated bool) {
	*v = View[T]{
		Rows: m.Rows, Cols: m.Cols, stored: m, kernels: kernel.For[T](),
		transposed: transposed, negated: negated, panel: v.panel, single: v.single, upright: v.upright,
	}
	if transposed {
		v.Rows, v.Cols = m.Cols, m.Rows
	}
	v.limit = v.kernels.Inf
	v.CutOff(v.limit)
}

// Clip makes v show every stored cost that is worse than limit as limit, whatever
// CutOff is given later.
func (v *View[T]) Clip(limit T, maximize bool) {
	v.limit = limit
	if maximize {
		v.limit = 0 - limit
	}
	v.floored = maximize && !v.negated
	v.CutOff(v.limit)
}

// CutOff makes v show every cost above ceiling as ceiling.
func (v *View[T]) CutOff(ceiling T) {
	v.ceiling = min(ceiling, v.limit)
	v.first, v.end, v.singleRow = 0, 0, -1
}

// AsStored returns a View of the same costs whose rows are those in memory, and
// whether that is the transpose of v.
func (v *View[T]) AsStored() (stored *View[T], transposed bool) {
	if !v.transposed {
		return v, false
	}
	if v.upright == nil {
		v.upright = new(View[T])
	}
	stored = v.upright
	stored.Over(v.stored, false, v.negated)
	stored.limit = v.limit
	stored.floored = v.floored
	stored.CutOff(v.ceiling)
	return stored, true
}

// Dense reports whether every pair has a cost.
func (v *View[T]) Dense() bool { return v.stored.Dense() }

// Pairs returns the number of costs.
func (v *View[T]) Pairs() int { return len(v.stored.Costs) }

// oriented reports whether the costs shown may differ from those stored.
func (v *View[T]) oriented() bool { return v.negated || v.ceiling != v.kernels.Inf }

// At returns the cost of pair (i, j), which must be allowed.
func (v *View[T]) At(i, j int) T {
	if v.transposed {
		i, j = j, i
	}
	var c T
	if v.stored.Dense() {
		c = v.stored.Costs[i*v.stored.Cols+j]
	} else {
		c, _ = v.stored.At(i, j)
	}
	if v.negated {
		return 0 - max(c, -v.ceiling)
	}
	if v.floored {
		return max(c, 0-v.ceiling)
	}
	return min(c, v.ceiling)
}

// Gather sets dst to row i's costs in the given columns. v must be dense.
func (v *View[T]) Gather(dst []T, i int, cols []int32) {
	first, stride := i*v.Cols, 1
	if v.transposed {
		first, stride = i, v.Rows
	}
	stored := v.stored.Costs[first:]
	dst = dst[:len(cols)]
	for k, j := range cols {
		dst[k] = stored[int(j)*stride]
	}
	if v.oriented() {
		v.orient(dst, dst)
	}
}

func (v *View[T]) orient(dst, costs []T) {
	v.kernels.Orient(dst, costs, v.ceiling, v.negated || v.floored)
	if v.floored {
		v.kernels.Orient(dst, dst, v.kernels.Inf, true)
	}
}

// Row is Matrix.Row. The costs are valid until the next call of Row or Approach.
func (v *View[T]) Row(i int) (costs []T, cols []int32) {
	if !v.transposed && !v.oriented() {
		return v.stored.Row(i)
	}
	if !v.holds(i) && (max(v.Rows, v.Cols) <= wholeCols || v.jumps > v.Rows) {
		v.convert(0, v.Rows)
	}
	if v.holds(i) {
		v.latest = v.panel[(i-v.first)*v.Cols:][:v.Cols]
		return v.latest, nil
	}
	if i != v.singleRow {
		v.convertSingle(i)
	}
	return v.single, nil
}

// Block returns the costs of the rows from first up to end, one after another. They
// are valid as those of Row are. v must be dense.
func (v *View[T]) Block(first, end int) []T {
	if !v.transposed && !v.oriented() {
		return v.stored.Costs[first*v.Cols : end*v.Cols]
	}
	if v.first != first || v.end != end {
		v.convert(first, end)
	}
	return v.panel
}

// Run returns how many neighbouring rows are best read together. A run starts at
// a multiple of that number.
func (v *View[T]) Run() int {
	if v.transposed && v.Cols > wholeCols {
		return panelRows
	}
	return 1
}

// Approach says that the rows of i's run are read next.
func (v *View[T]) Approach(i int) {
	if v.Run() > 1 && !v.holds(i) {
		first := i - i%panelRows
		v.convert(first, min(first+panelRows, v.Rows))
	}
}

// Ahead returns the memory worth fetching before row i is read, for a kernel's
// argument next.
func (v *View[T]) Ahead(i int) []T {
	switch {
	case v.end-v.first == v.Rows:
		return v.panel[i*v.Cols:]
	case v.transposed:
		return v.latest
	}
	return v.stored.Costs[i*v.Cols:]
}

func (v *View[T]) holds(i int) bool { return v.first <= i && i < v.end }

// convert fills the panel with the rows from first up to end.
func (v *View[T]) convert(first, end int) {
	v.first, v.end = first, end
	v.panel = kernel.Reserve(v.panel, (end-first)*v.Cols)
	costs := v.panel
	if v.transposed {
		v.kernels.Transpose(v.panel, v.stored.Costs[first:], v.Cols, end-first, v.Rows)
	} else {
		costs = v.stored.Costs[first*v.Cols:]
	}
	if v.oriented() {
		v.orient(v.panel, costs)
	}
}

func (v *View[T]) convertSingle(i int) {
	v.singleRow = i
	v.single = Resize(v.single, v.Cols)
	costs := v.single
	if v.transposed {
		v.jumps++
		stored, stride := v.stored.Costs[i:], v.Rows
		for j := range costs {
			costs[j] = stored[j*stride]
		}
	} else {
		costs = v.stored.Costs[i*v.Cols:]
	}
	if v.oriented() {
		v.orient(v.single, costs)
	}
}

// Reshape returns a matrix of v's shape and pairs, with the given costs.
func Reshape[T, W Num](v *View[T], costs []W) Matrix[W] {
	return Matrix[W]{Rows: v.Rows, Cols: v.Cols, Costs: costs, Start: v.stored.Start, Index: v.stored.Index}
}

// Clone returns a copy of the sparse matrix that v shows.
func (v *View[T]) Clone() Matrix[T] {
	m := v.stored
	m.Costs, m.Start, m.Index = slices.Clone(m.Costs), slices.Clone(m.Start), slices.Clone(m.Index)
	return m
}
