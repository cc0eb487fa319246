package driver

import (
	"math"
	"slices"

	"github.com/labench/labench/algorithms/internal/kernel"
	"github.com/labench/labench/algorithms/internal/method"
)

// usableDoubt is the error, as a share of the largest assigned cost, up to which
// refinement starts from a method's duals.
const usableDoubt = 0x1p-30

// doubt returns at least the most by which d.job's duals fail a condition on
// d.posed, and whether they prove its assignment all the same.
func (d *Driver[T]) doubt() (doubt float64, proven bool) {
	job, float := any(&d.job).(*method.Job[float64])
	if !float {
		return 0, true
	}
	if job.NoGain {
		d.gains = nil
	}
	if !job.Priced {
		job.Violation = violation(job, any(&d.posed).(*method.View[float64]))
	}
	rounding := float64(0x1p-51 * (magnitude(job.U) + magnitude(job.V)))
	doubt = job.Violation + rounding
	d.dualError = doubt
	return doubt, doubt == 0 || doubt <= d.allowance(job.ColOfRow)
}

func (d *Driver[T]) largestAssigned() (largest float64) {
	for i, j := range d.job.ColOfRow {
		largest = max(largest, math.Abs(float64(d.costs.At(i, int(j)))))
	}
	return largest
}

func magnitude(xs []float64) float64 {
	lo, hi, finite := kernel.For[float64]().Range(xs)
	if !finite {
		return math.NaN()
	}
	return max(-lo, hi)
}

// violation is the most by which a dual condition fails.
func violation(job *method.Job[float64], posed *method.View[float64]) (worst float64) {
	// The matrix is read in the order in which it is stored.
	stored, transposed := posed.AsStored()
	rowDuals, colDuals := job.U, job.V
	if transposed {
		rowDuals, colDuals = colDuals, rowDuals
	}
	for i, u := range rowDuals {
		costs, cols := stored.Row(i)
		least := math.Inf(1)
		if stored.Dense() {
			least = kernel.For[float64]().Least(costs, colDuals, stored.Ahead(min(i+1, stored.Rows-1)))
		}
		for k, j := range cols {
			if reduced := costs[k] - colDuals[j]; reduced < least {
				least = reduced
			}
		}
		worst = max(worst, u-least)
	}
	for i, j := range job.ColOfRow {
		worst = max(worst, math.Abs(posed.At(i, int(j))-job.V[j]-job.U[i]))
	}
	if job.Rows == job.Cols {
		return worst
	}
	// No column may be above 0, and only the assigned ones below it.
	below := 0
	for _, v := range job.V {
		worst = max(worst, v)
	}
	for _, v := range job.V {
		if v < -worst {
			below++
		}
	}
	for _, j := range job.ColOfRow {
		if job.V[j] < -worst {
			below--
		}
	}
	if below > 0 {
		return math.Inf(1)
	}
	return worst
}

// allowance is the error that a float solution may have: about 2⁻³⁶ of the
// largest assigned cost below the first wide gap in their binary exponents. It
// stays under half of what lap.Verify tolerates.
func (d *Driver[T]) allowance(colOfRow []int32) float64 {
	const gap, bias = 13, 1074
	if !kernel.IsFloat[T]() {
		return 0
	}
	var present [bias + 1025]bool
	lowest, zero := len(present), false
	note := func(c float64) {
		_, exponent := math.Frexp(c)
		present[exponent+bias], lowest = true, min(lowest, exponent+bias)
	}
	for i, j := range colOfRow {
		if c := float64(d.costs.At(i, int(j))); c == 0 {
			zero = true
		} else {
			note(c)
		}
	}
	if zero {
		if gain := d.leastGain(); gain > 0 {
			note(gain)
		}
	}
	if lowest == len(present) {
		return 0
	}
	top := lowest
	for e := top; e <= top+gap && e < len(present); e++ {
		if present[e] {
			top = e
		}
	}
	return math.Ldexp(1, top-bias-36)
}

// leastGain is the least size of a cost that is better than 0, or 0 if none is.
func (d *Driver[T]) leastGain() float64 {
	if d.gains != nil {
		d.gain = leastGain(*any(&d.gains).(*[]float64), d.Maximize)
		d.gains = nil
	}
	return d.gain
}

func leastGain(costs []float64, maximize bool) (least float64) {
	const stretch = 512
	kernels := kernel.For[float64]()
	for part := range slices.Chunk(costs, stretch) {
		lo, hi, _ := kernels.Range(part)
		if maximize && hi <= 0 || !maximize && lo >= 0 {
			continue
		}
		// Less one, the bits of 0 and of a loss are above those of every gain.
		lowest, sign := math.Float64bits(least)-1, uint64(1<<63)
		if maximize {
			sign = 0
		}
		for _, c := range part {
			lowest = min(lowest, math.Float64bits(c)^sign-1)
		}
		least = math.Float64frombits(lowest + 1)
	}
	return least
}
