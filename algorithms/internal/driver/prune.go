package driver

import (
	"math"
	"math/big"
	"slices"

	"github.com/labench/labench/algorithms/internal/kernel"
	"github.com/labench/labench/algorithms/internal/method"
	"github.com/labench/labench/algorithms/lap"
)

// nearShare is the share of a dense matrix, as a divisor, up to which the pairs
// near a reduced cost of 0 are set apart as a sparse problem.
const nearShare = 4

// prune drops the pairs whose reduced cost is beyond what the rounds to come can
// move the duals by, if that leaves few.
func (d *Driver[T]) prune(r *refiner[T]) {
	// A round's costs spread over twice the gap, and both sides' duals move.
	margin := big.NewInt(8 * d.Method.Headroom(r.costs.Rows+r.costs.Cols, false))
	margin.Mul(margin, r.gap)
	limits, limitsFit := upperBounds[T](r.u, approximate[T](margin))
	prices, pricesFit := upperBounds[T](r.v, 0)
	if !limitsFit || !pricesFit {
		return
	}
	near, few := d.pairsBelow(r, limits, prices)
	if !few {
		return
	}
	r.near.Over(near, false, false)
	r.costs = &r.near
	r.narrowMargin(margin)
}

// narrowMargin notes that pairs whose reduced cost is at least margin were dropped.
func (r *refiner[T]) narrowMargin(margin *big.Int) {
	if r.margin == nil || margin.Cmp(r.margin) < 0 {
		r.margin = margin
	}
}

// spendMargin notes that a round on the given grid has moved the duals by job's.
func (r *refiner[T]) spendMargin(shift int) {
	if r.margin != nil {
		rise := big.NewInt(max(0, slices.Max(r.job.U)+slices.Max(r.job.V)))
		r.margin.Sub(r.margin, rise.Lsh(rise, uint(shift)))
	}
}

// pairsBelow returns the pairs of r whose cost, as it is minimized, is at most their
// row's bound plus their column's, unless there are too many.
func (d *Driver[T]) pairsBelow(r *refiner[T], ofRow, ofCol []float64) (near method.Matrix[T], few bool) {
	// The matrix is read in the order in which it is stored.
	stored, transposed := r.costs.AsStored()
	if !transposed {
		return pairsWithin(stored, r.negated, ofCol, ofRow, &d.out.Stats)
	}
	flipped, few := pairsWithin(stored, r.negated, ofRow, ofCol, &d.out.Stats)
	if few {
		flipped.Transpose(&near)
	}
	return near, few
}

// upperBounds returns each dual plus extra, raised by more than any rounding, and
// whether all are finite.
func upperBounds[T lap.Cost](duals []big.Int, extra float64) (bounds []float64, fit bool) {
	bounds = make([]float64, len(duals))
	for k := range bounds {
		x := approximate[T](&duals[k])
		bounds[k] = x + extra + float64(roundoff*(math.Abs(x)+extra))
	}
	_, _, fit = kernel.For[float64]().Range(bounds)
	return bounds, fit
}

// pairsWithin returns the pairs of m whose cost, or its negative, less their
// column's price is at most their row's limit, unless there are too many. It may
// overwrite prices.
func pairsWithin[T lap.Cost](m *method.View[T], negated bool, prices, limits []float64, stats *lap.Stats) (near method.Matrix[T], few bool) {
	near = method.Matrix[T]{Rows: m.Rows, Cols: m.Cols, Start: make([]int, 1, m.Rows+1)}
	if !m.Dense() {
		// An earlier round has set these pairs apart, and most of them will stay.
		near.Costs = make([]T, 0, m.Pairs())
		near.Index = make([]int32, 0, m.Pairs())
	}
	found := make([]int32, m.Cols+kernel.Spare)
	converted, gathered := make([]float64, m.Cols), make([]float64, m.Cols)
	if negated {
		kernel.For[float64]().Orient(prices, prices, math.Inf(1), true)
	}
	for i, limit := range limits {
		costs, cols := m.Row(i)
		stats.Scans += int64(len(costs))
		plus, minus := asFloats(costs, converted), prices
		next := plus
		if !m.Dense() {
			minus = gathered[:len(cols)]
			for k, j := range cols {
				minus[k] = prices[j]
			}
		} else if ahead, ok := any(m.Ahead(min(i+1, m.Rows-1))).([]float64); ok {
			next = ahead
		}
		if negated {
			plus, minus = minus, plus
		}
		count := kernel.For[float64]().Within(found, plus, minus, next, limit)
		near.AppendRow(costs, cols, found[:count])
		if m.Dense() && len(near.Costs) > m.Pairs()/nearShare {
			return near, false
		}
	}
	return near, true
}

// asFloats returns costs as float64s, in room if they must be converted.
func asFloats[T lap.Cost](costs []T, room []float64) []float64 {
	if floats, ok := any(costs).([]float64); ok {
		return floats
	}
	for k, c := range costs {
		room[k] = float64(c)
	}
	return room[:len(costs)]
}
