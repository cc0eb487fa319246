package auto

import "github.com/labench/labench/algorithms/internal/method"

// blockCosts is about how many costs takeMinima gives a kernel at a time.
const blockCosts = 256

// takeMinima examines every row of a transposed View, in one pass over the costs as
// they are stored. It gives each row its cheapest column if that is free, and so
// spares most rows of a very tall matrix from being gathered. No row may have a column yet.
func (s *solver[T]) takeMinima() error {
	job := s.job
	stored, _ := s.lists.costs.AsStored()
	// Short stored rows are read several at a time. Each has its own minima at first.
	together := max(1, min(blockCosts, job.Cols)/job.Rows)
	least, from := s.label[:together*job.Rows], s.from
	method.Fill(least, s.kernels.Inf)
	for first := 0; first < job.Cols; first += together {
		costs := stored.Block(first, min(first+together, job.Cols))
		if _, admitted := s.admit(costs); !admitted {
			return method.ErrDeclined
		}
		s.kernels.Relax(costs, job.V, least, from, 0, int32(first))
	}
	job.Stats.Scans += int64(stored.Pairs())
	for i := range int32(job.Rows) {
		var best int32
		for k := range int32(together) {
			if at := k*int32(job.Rows) + i; least[at] < s.cheapest[i] {
				s.cheapest[i] = least[at]
				best = from[at] + k
			}
		}
		s.lists.of[i].clear(s.cheapest[i])
		if s.free[best] != 0 {
			s.assign(i, best, s.cheapest[i])
			job.Stats.Pivots++
			job.Stats.Stages++
		}
	}
	s.frontier.clearAll()
	return job.Ctx.Err()
}

// examineAmong examines the first of some rows that are read in turn. One that has
// been examined is gathered alone, unless its neighbours follow.
func (s *solver[T]) examineAmong(rows []int32) error {
	const fewest = 8
	i, run := rows[0], int32(s.lists.costs.Run())
	alone := len(rows) < fewest || rows[fewest-1]/run != i/run
	if alone && s.cheapest[i] != s.kernels.Inf {
		return s.job.Ctx.Err()
	}
	return s.examine(i)
}
