package driver

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/labench/labench/algorithms/internal/method"
)

// Often nearly every pair has the same, worst cost: no overlap, a cap on distance, a
// big-M. That is the background, and the better pairs are the foreground. A row can
// pay the background with any column that is left over. So the problem is the sparse
// one of the foreground, in which a row may stay unmatched at that cost.

// fewCols is the most columns at which a dense solve is as fast, and needs no memory.
const fewCols = 128

// solveForeground solves a dense problem that has a background, or returns
// method.ErrDeclined. It declines clipped costs, which package reduce would have made
// sparse if few were better than the limit.
func (d *Driver[T]) solveForeground(entry func(*method.Job[T]) error) error {
	if d.costs.Cols <= fewCols || d.limit != nil {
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
