package driver

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/labench/labench/algorithms/internal/kernel"
	"github.com/labench/labench/algorithms/internal/method"
)

// A dense problem often rules pairs out by a big-M: one cost far above the rest,
// or infinite. Such a cost takes the digits that the others need, so the direct
// entry is shown a lower one, a stand-in. That is enough if it makes the optimum
// use as few of those pairs as it can, which is checked afterwards.

const (
	// sampledRows is the most rows that are surveyed before the first attempt, and
	// sampledShare is the least number of rows to each of them.
	sampledRows, sampledShare = 16, 32
	// modestDetour is how many times their range the ordinary costs are first
	// allowed to spend on avoiding a big-M. As many times as there are rows always
	// suffice, but leave fewer digits.
	modestDetour = 256
)

// solveDirect solves a dense problem without a copy of its costs, or returns
// method.ErrDeclined.
func (d *Driver[T]) solveDirect(direct directEntry[T]) error {
	d.show(&d.posed, d.Maximize)
	sample := d.survey(min(sampledRows, d.given.Rows/sampledShare))
	var room [3]T
	err := d.tryCeilings(direct, sample.ceilings(room[:0], d.costs.Rows))
	if !errors.Is(err, method.ErrDeclined) || sample.huge > 0 {
		return err
	}
	whole := d.survey(d.given.Rows)
	if whole.huge == 0 {
		return method.ErrDeclined
	}
	return d.tryCeilings(direct, whole.ceilings(room[:0], d.costs.Rows))
}

func (d *Driver[T]) tryCeilings(direct directEntry[T], ceilings []T) error {
	for _, ceiling := range ceilings {
		err := d.solveBelow(direct, ceiling)
		if !errors.Is(err, method.ErrDeclined) {
			return err
		}
	}
	return method.ErrDeclined
}

// A survey describes some of the costs, as they are minimized.
type survey[T method.Num] struct {
	// huge counts the costs that are near or at the type's limit, or infinite, and
	// others counts the rest.
	huge, others int
	// The others range from lo to top, and second is the greatest below top.
	lo, second, top T
}

// survey reads so many evenly spaced rows of the caller's matrix.
func (d *Driver[T]) survey(rows int) survey[T] {
	limit := 0x1p56
	if kernel.IsFloat[T]() {
		limit = 1e300
	}
	huge := T(limit)
	s := survey[T]{lo: huge, second: -huge, top: -huge}
	for k := range rows {
		costs, _ := d.given.Row(k * d.given.Rows / rows)
		for _, c := range costs {
			c = d.clip(c)
			if d.Maximize {
				c = -max(c, -kernel.For[T]().Inf)
			}
			if c >= huge {
				s.huge++
				continue
			}
			s.others++
			if c < s.lo {
				s.lo = c
			}
			if c > s.second && c != s.top {
				s.second, s.top = min(c, s.top), max(c, s.top)
			}
		}
	}
	return s
}

// ceilings appends the stand-ins to try in turn. The kernels' Inf stands for none.
func (s survey[T]) ceilings(dst []T, rows int) []T {
	lo, second, top := float64(s.lo), float64(s.second), float64(s.top)
	modest := float64(min(rows, modestDetour))
	if second > lo {
		for _, detour := range [2]float64{modest, float64(rows)} {
			reach := float64(detour * (second - lo))
			if standIn := second + reach; standIn+reach < top {
				dst = append(dst, T(standIn))
			}
		}
	}
	if s.huge == 0 {
		return append(slices.Compact(dst), kernel.For[T]().Inf)
	}
	reach := float64(modest * (top - lo))
	if reach == 0 {
		reach = max(math.Abs(top), 1)
	}
	if standIn := top + reach; s.others > 0 && math.Abs(standIn) < float64(kernel.For[T]().Inf) {
		dst = append(dst, T(standIn))
	}
	return slices.Compact(dst)
}

// solveBelow solves with the costs cut off at ceiling. It returns
// method.ErrDeclined if the result does not carry over to the true costs.
func (d *Driver[T]) solveBelow(direct directEntry[T], ceiling T) error {
	d.posed.CutOff(ceiling)
	d.job.Reset(d.ctx, method.Matrix[T]{Rows: d.posed.Rows, Cols: d.posed.Cols}, 0, d.Options)
	if err := collect(d, &d.job, direct(&d.job, &d.posed)); err != nil {
		return err
	}
	if ceiling == kernel.For[T]().Inf {
		return d.repair()
	}
	var payers []int
	for i, j := range d.job.ColOfRow {
		if d.posed.At(i, int(j)) == ceiling {
			payers = append(payers, i)
		}
	}
	if len(payers) == 0 {
		return d.repair()
	}
	return d.restoreBigM(payers, ceiling)
}

// restoreBigM turns an optimum in which the payers pay a stand-in into one for the
// true costs. The rows that compete with the payers for ordinary pairs must have
// too few columns between them. Raising those rows' duals and lowering those
// columns' by the rest of the big-M then keeps every condition.
func (d *Driver[T]) restoreBigM(payers []int, standIn T) error {
	bigM, found := d.commonCost(payers)
	if !found {
		return method.ErrDeclined
	}
	doubt, proven := d.doubt()
	if proven {
		doubt = 0
	}
	rows, cols, crowded := d.competitors(payers, bigM)
	if !crowded {
		return method.ErrDeclined
	}
	r := d.newRefiner()
	r.colOfRow = slices.Clone(d.job.ColOfRow)
	r.takeDuals(d.job.U, d.job.V, doubt)
	rest := inUnits(new(big.Int), bigM)
	rest.Sub(rest, inUnits(new(big.Int), standIn))
	r.lift(rows, cols, rest)
	if !proven {
		return d.refine(r)
	}
	d.adopt(r)
	return nil
}

// commonCost returns the true cost, as it is minimized, of the given rows' pairs,
// and whether they all have the same and it is a number.
func (d *Driver[T]) commonCost(rows []int) (T, bool) {
	paid := func(i int) T { return d.costs.At(i, int(d.job.ColOfRow[i])) }
	cost := paid(rows[0])
	differs := slices.ContainsFunc(rows, func(i int) bool { return paid(i) != cost })
	// The least integer has no negative, and a View shows it as the next one.
	inexact := !kernel.IsFloat[T]() && cost <= -kernel.For[T]().Inf
	if d.Maximize {
		cost = -cost
	}
	return cost, !differs && !inexact && !math.IsInf(float64(cost), 0)
}

// competitors follows alternating paths of pairs cheaper than bigM from the payers,
// and returns the rows and columns on them. These are crowded unless a path ends
// at a column that no such pair holds, which would spare a big-M.
func (d *Driver[T]) competitors(payers []int, bigM T) (rows, cols []int, crowded bool) {
	posed, kernels := &d.posed, kernel.For[T]()
	posed.CutOff(kernels.Inf)
	holder := invert(make([]int, posed.Cols), d.job.ColOfRow)
	for _, i := range payers {
		holder[d.job.ColOfRow[i]] = -1
	}
	seen := make([]bool, posed.Cols)
	zeros := make([]T, posed.Cols)
	found := make([]int32, posed.Cols+kernel.Spare)
	rows = slices.Clone(payers)
	for k := 0; k < len(rows); k++ {
		costs, _ := posed.Row(rows[k])
		d.out.Stats.Scans += int64(len(costs))
		count := kernels.Within(found, costs, zeros, costs, kernel.Next(bigM, -1))
		for _, j := range found[:count] {
			if holder[j] < 0 {
				return nil, nil, false
			}
			if !seen[j] {
				seen[j] = true
				cols = append(cols, int(j))
				rows = append(rows, holder[j])
			}
		}
	}
	return rows, cols, true
}
