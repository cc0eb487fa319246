package auto

import "github.com/labench/labench/algorithms/internal/kernel"

const (
	// fewRows is a number of rows that is cheaper to mend than to start again.
	fewRows = 32
	// listedOverrun is how many estimates' worth the searches on lists may cost.
	listedOverrun = 4
)

// assignListed solves as if the lists held every allowed pair, takes back the
// rows that have a better column elsewhere, and repeats with better lists for
// them. It leaves the rows that are still without a column waiting, or reports
// that the lists are of no use.
//
// Here a search may move the prices by far more than a list's width and yet
// leave the list good, which only a check afterwards can show.
func (s *solver[T]) assignListed() (useful bool, err error) {
	b, reach, floor := s.newBudget(s.estimateWork(), false), s.hi+4*(s.hi-s.lo), 2*(s.lo-s.hi)
	for tolerated := s.job.Rows; ; tolerated /= 2 {
		for k, i := range s.waiting {
			s.lists.prefetch(s.waiting[min(k+1, len(s.waiting)-1)])
			if err := s.job.Ctx.Err(); err != nil {
				return false, err
			}
			s.augmentListed(i, reach, floor)
			if b.spent(s.tally(), listedOverrun*b.limit) {
				return false, nil
			}
		}
		revoked, err := s.priceRows()
		if revoked > max(tolerated, fewRows) {
			// Detours through the lists are spoiling the prices.
			return false, err
		}
		s.queueWaiting()
		if revoked == 0 || tolerated == 0 || err != nil {
			return true, err
		}
	}
}

// priceRows makes every list's bound show that its row holds a best column, or
// takes the column back. It returns how many it took back.
func (s *solver[T]) priceRows() (revoked int, err error) {
	price := s.job.V
	s.coarse.setPrices(price)
	for i := range int32(s.job.Rows) {
		l := &s.lists.of[i]
		listed := l.least(price, s.kernels.Inf)
		if listed <= l.bound {
			continue
		}
		if err := s.job.Ctx.Err(); err != nil {
			return 0, err
		}
		s.job.Stats.Scans += int64(s.job.Cols)
		l.bound = s.coarse.bound(i, l.col[:l.size])
		if listed <= l.bound {
			continue
		}
		s.lists.extend(i, price)
		s.job.Stats.Scans += int64(s.job.Cols)
		if j := s.colOf[i]; s.assigned(i) && l.least(price, listed) < listed {
			s.rowOf[j], s.free[j], s.colOf[i] = none, kernel.On, none
			revoked++
		}
	}
	return revoked, nil
}
