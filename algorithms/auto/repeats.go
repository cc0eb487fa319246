package auto

import "github.com/labench/labench/algorithms/internal/method"

const (
	// repeatShare is the least mean number of copies at which repeated columns are
	// solved as capacities.
	repeatShare = 8
	// repeatPasses is the work, in passes over the matrix, at which that is given up
	// for an estimate. groupStepWork is the cost of a step beyond its scans.
	repeatPasses, groupStepWork = 3, 100
)

// findRepeats reports whether the columns fall into few groups of equal ones. It
// starts with one group and splits it row by row, so it mostly gives up at once.
func (s *solver[T]) findRepeats() (few bool, err error) {
	job, g := s.job, &s.groups
	g.reset(job.Cols)
	for i := range int32(job.Rows) {
		if err := job.Ctx.Err(); err != nil {
			return false, err
		}
		s.lists.costs.Approach(int(i))
		row := s.lists.row(i)
		job.Stats.Scans += int64(len(row))
		if g.agree(row) {
			continue
		}
		if err := s.examine(i); err != nil {
			return false, err
		}
		if !g.split(row, job.Cols/repeatShare) {
			return false, nil
		}
	}
	return true, nil
}

// solveRepeats solves the job over its few groups, unless that proves slow.
func (s *solver[T]) solveRepeats() (solved bool, err error) {
	job, g := s.job, &s.groups
	t := newTransport[T](job.Rows, len(g.leaders), &job.Stats)
	groupOf := make([]int32, job.Cols)
	for k, j := range g.leaders {
		groupOf[j] = int32(k)
	}
	columns := make([][]int32, len(g.leaders))
	for j, leader := range g.leader {
		k := groupOf[leader]
		groupOf[j] = k
		columns[k] = append(columns[k], int32(j))
		t.room[k]++
	}
	begin := job.Stats
	limit := repeatPasses * int64(s.lists.costs.Pairs())
	for _, i := range s.order {
		if err := job.Ctx.Err(); err != nil {
			return false, err
		}
		s.lists.costs.Gather(t.row(i), int(i), g.leaders)
		if _, admitted := s.admit(t.row(i)); !admitted {
			return false, method.ErrDeclined
		}
		t.place(i)
		if job.Stats.Scans-begin.Scans+groupStepWork*(job.Stats.Pivots-begin.Pivots) > limit {
			return false, nil
		}
	}
	for j, k := range groupOf {
		job.V[j] = t.price[k]
	}
	for k, rows := range t.members {
		for at, i := range rows {
			job.ColOfRow[i] = columns[k][at]
			job.U[i] = t.row(i)[k] - t.price[k]
		}
	}
	t.certify(job)
	return true, nil
}
