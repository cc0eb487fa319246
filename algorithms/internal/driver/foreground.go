package driver

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/labench/labench/algorithms/internal/kernel"
	"github.com/labench/labench/algorithms/internal/matching"
	"github.com/labench/labench/algorithms/internal/method"
)

// Often nearly every pair has the same, worst cost: no overlap, a cap on distance, a
// big-M. That is the background, and the better pairs are the foreground. A row can
// pay the background with any column that is left over. So the problem is the sparse
// one of the foreground, in which a row may stay unmatched at that cost.

const (
	// fewCols is the most columns at which a dense solve is as fast, and needs no memory.
	fewCols = 128
	// bigMargin is how many times its own range the foreground must be from the
	// background for that to count as a big-M.
	bigMargin = 16
)

// solveForeground solves a dense problem that has a background, or returns
// method.ErrDeclined.
func (d *Driver[T]) solveForeground(entry func(*method.Job[T]) error) error {
	if d.costs.Cols <= fewCols {
		return method.ErrDeclined
	}
	background, err := d.readForeground()
	if err != nil {
		return err
	}
	d.gains = d.m.Costs
	if math.IsInf(float64(background), 0) {
		d.use(d.m)
		return d.solveMatrix(entry)
	}
	err = d.solveApart(background)
	if errors.Is(err, method.ErrDeclined) {
		err = d.solveWithExits(background)
	}
	return err
}

// solveWithExits gives each row an exit: a column of its own, at the background's cost.
func (d *Driver[T]) solveWithExits(background T) error {
	solution, err := d.solveInner(d.m.WithExits(background))
	if err != nil {
		return err
	}
	out, cols := &d.out, d.m.Cols
	copy(out.RowDual, solution.RowDual)
	copy(out.ColDual, solution.ColDual)
	if out.Wide = solution.Wide; out.Wide != nil {
		out.Wide.Col = out.Wide.Col[:cols]
	}
	for i, j := range solution.ColOfRow {
		out.ColOfRow[i] = j
		if j < cols {
			continue
		}
		out.ColOfRow[i] = -1
		out.RowDual[i] = background + 0
		if out.Wide != nil {
			out.Wide.Row[i] = inFloat[T](inUnits(new(big.Int), background))
		}
	}
	d.useLeftovers()
	return nil
}

// useLeftovers gives each row without a column one that is left over.
func (d *Driver[T]) useLeftovers() {
	if !slices.Contains(d.out.ColOfRow, -1) {
		return
	}
	rowOfCol := invert(make([]int, d.m.Cols), d.out.ColOfRow)
	next := 0
	for i, j := range d.out.ColOfRow {
		if j < 0 {
			next += slices.Index(rowOfCol[next:], -1)
			d.out.ColOfRow[i] = next
			next++
		}
	}
}

// solveApart solves for a background that is a big-M, or returns method.ErrDeclined.
// The optimum is then the cheapest of the foreground's largest matchings.
//
// Those all leave rows out of the same crowd, which has too few columns. A search from
// one of its rows would read all of it before taking an exit. Apart from the others,
// the crowd is a tall problem, whose columns search and have rows to spare.
func (d *Driver[T]) solveApart(background T) error {
	best, worst, _ := kernel.For[T]().Range(d.m.Costs)
	if d.Maximize {
		best, worst = worst, best
	}
	distance := func(a, b T) float64 { return math.Abs(float64(a) - float64(b)) }
	if len(d.m.Costs) == 0 || distance(background, worst) < bigMargin*distance(worst, best) {
		return method.ErrDeclined
	}
	rowIn, colIn, err := matching.Crowd(d.ctx, &d.m)
	if err != nil {
		return err
	}
	method.Fill(d.out.ColOfRow, -1)
	if err := d.solveParts(rowIn, colIn); err != nil {
		return err
	}
	if d.dualReach(rowIn, colIn, best) > distance(background, best)/2 {
		return method.ErrDeclined
	}
	if !slices.Contains(rowIn, true) {
		return nil
	}
	d.useLeftovers()
	return d.liftCrowd(rowIn, colIn, background)
}

// dualReach returns how far from the best cost a background must be, for the duals
// of the crowd and of the others to hold together.
func (d *Driver[T]) dualReach(rowIn, colIn []bool, best T) float64 {
	sign := 1.0
	if d.Maximize {
		sign = -1
	}
	highest := func(duals []T, marks []bool, in bool, base T) (top float64) {
		for k, dual := range duals {
			if marks[k] == in {
				top = max(top, sign*(float64(dual)-float64(base)))
			}
		}
		return top
	}
	others := highest(d.out.RowDual, rowIn, false, best) + highest(d.out.ColDual, colIn, false, 0)
	crowd := highest(d.out.ColDual, colIn, true, best)
	return others + crowd + float64(roundoff*math.Abs(float64(best)))
}

// liftCrowd adds the background to the duals of the crowd's rows, and takes it off
// those of its columns, exactly.
func (d *Driver[T]) liftCrowd(rowIn, colIn []bool, background T) error {
	r := d.newRefiner()
	r.takeSolution(&d.out)
	if granted := d.granted; d.allowance(r.colOfRow) < granted {
		// The tolerance follows the smallest assigned costs, and a part lacked them.
		return method.ErrDeclined
	}
	r.lift(members(rowIn, true), members(colIn, true), new(big.Int).Set(r.exactCost(background)))
	d.adopt(r)
	return nil
}
