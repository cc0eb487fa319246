package driver

import (
	"math/big"
	"math/bits"

	"github.com/labench/labench/algorithms/internal/method"
	"github.com/labench/labench/algorithms/lap"
)

// far is the number of steps at which a descent drops a pair.
const far = 1 << 61

// A descent takes a sparse refinement through many rounds, as assigned costs of very
// different sizes need. After a round the duals lie on its grid. A reduced cost on a
// finer grid is then the old one followed by further digits of the cost, which takes
// no wide arithmetic.
type descent[T lap.Cost] struct {
	*refiner[T]
	// shift is that of the grid, and ceiling is more steps than the gap has.
	shift   int
	ceiling int64
	// pairs has the costs, and steps their reduced costs on the grid.
	pairs method.Matrix[T]
	steps []int64
	// depth is how many steps each column's dual is below 0, or far. It stays 0 if
	// every column must be assigned.
	depth []int64
}

// descend solves rounds on the pairs that prune has set apart, until the result is
// likely to be close enough, or the gap has fallen further than a round reaches.
func (d *Driver[T]) descend(r *refiner[T]) error {
	digits := d.digits(r)
	s, err := d.newDescent(r, digits)
	if err != nil {
		return err
	}
	// A round leaves a gap of less than a step for each row.
	jump := digits - bits.Len(uint(len(r.u)))
	for {
		offset := s.offset()
		if err := d.solveSteps(r, s.capped(offset), s.ceiling+offset); err != nil {
			return err
		}
		s.moveDuals(offset)
		fine := s.shift < d.allowedError(r.colOfRow).BitLen() || s.shift == 0
		if fine || jump <= 0 || r.margin.Sign() < 0 {
			return nil
		}
		gap := s.refineGrid(min(jump, s.shift))
		if gap == 0 {
			return nil
		}
		s.ceiling = gap + int64(len(r.u))
	}
}

func (d *Driver[T]) newDescent(r *refiner[T], digits int) (*descent[T], error) {
	g := r.newGrid(digits)
	s := &descent[T]{refiner: r, shift: g.shift, ceiling: g.ceiling, depth: make([]int64, len(r.v))}
	rounded, err := r.round(d.ctx, &grid{shift: g.shift, u: g.u, v: g.v, ceiling: far, reward: s.depth})
	if err != nil {
		return nil, err
	}
	// The steps keep the memory that round took from the last job.
	s.steps, r.job.Costs = rounded.Costs, nil
	s.pairs = r.costs.Clone()
	for i := range r.u {
		r.u[i].Lsh(&g.u[i], uint(g.shift))
	}
	for j := range r.v {
		r.v[j].Lsh(&g.v[j], uint(g.shift))
		if len(r.u) < len(r.v) {
			s.depth[j] = atMost(r.z.Neg(&g.v[j]), far)
		}
	}
	s.narrowMargin(new(big.Int).Lsh(big.NewInt(far), uint(g.shift)))
	return s, nil
}

// offset is added to every cost of a round, so that no reward takes it below 0.
func (s *descent[T]) offset() int64 {
	if len(s.u) == len(s.v) {
		return 0
	}
	return s.ceiling
}

// reward is the part of column j's dual that a round is left to find again, in case
// the column is left over. It comes off the column's costs.
func (s *descent[T]) reward(j int32) int64 { return min(s.depth[j], s.ceiling) }

// capped returns the costs of a round.
func (s *descent[T]) capped(offset int64) method.Matrix[int64] {
	p := &s.pairs
	costs := method.Resize(s.job.Costs, len(s.steps))
	for k, j := range p.Index {
		costs[k] = min(s.steps[k], s.ceiling) + offset - s.reward(j)
	}
	return method.Matrix[int64]{Rows: p.Rows, Cols: p.Cols, Costs: costs, Start: p.Start, Index: p.Index}
}

// moveDuals adds the solved round's duals to the refiner's. It leaves the amounts in s.job.
func (s *descent[T]) moveDuals(offset int64) {
	s.spendMargin(s.shift)
	move := func(dual *big.Int, steps int64) {
		if steps != 0 {
			dual.Add(dual, s.z.Lsh(s.z.SetInt64(steps), uint(s.shift)))
		}
	}
	for i := range s.job.U {
		s.job.U[i] -= offset
		move(&s.u[i], s.job.U[i])
	}
	for j := range s.job.V {
		s.job.V[j] += s.reward(int32(j))
		move(&s.v[j], s.job.V[j])
	}
}

// refineGrid takes the moves off the reduced costs, and divides each step into
// 2^jump. It drops the pairs that are then far, and returns the matching's gap in whole steps.
func (s *descent[T]) refineGrid(jump int) (gap int64) {
	p, near := &s.pairs, int64(far)>>jump
	s.narrowMargin(new(big.Int).Lsh(big.NewInt(near), uint(s.shift)))
	s.shift -= jump
	kept, first := 0, 0
	for i, rise := range s.job.U {
		end := p.Start[i+1]
		for k := first; k < end; k++ {
			cost, j := p.Costs[k], p.Index[k]
			steps := s.steps[k] - rise - s.job.V[j]
			if steps >= near {
				continue
			}
			steps = steps<<jump | onGrid(cost, s.negated, s.shift)&(1<<jump-1)
			if j == s.colOfRow[i] {
				gap += steps
			}
			p.Costs[kept], p.Index[kept], s.steps[kept] = cost, j, steps
			kept++
		}
		first = end
		p.Start[i+1] = kept
	}
	p.Costs, p.Index, s.steps = p.Costs[:kept], p.Index[:kept], s.steps[:kept]
	if len(s.u) < len(s.v) {
		for j, rise := range s.job.V {
			s.depth[j] = min(s.depth[j]-rise, near) << jump
		}
	}
	return gap
}
