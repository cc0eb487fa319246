package sparse

import (
	"github.com/labench/labench/algorithms/internal/kernel"
	"github.com/labench/labench/algorithms/internal/method"
)

// dummy stands for any of the Cols - Rows bidders that make a problem square.
// They take every column at no cost, so they are all alike and are not stored.
const dummy = -2

const (
	// pollEvery is the number of bids between looks at the context.
	pollEvery = 1024
	// looksPerBid is the number of prices that a dummy looks at in the time of a bid.
	looksPerBid = 8
	// ahead is how many bids early a bidder's edges are fetched.
	ahead = 6
	// maxMargin limits a bid to this many times ε, so that a row whose second choice
	// is missing, or a big-M, leaves the price in range.
	maxMargin = 32
	// highestRise keeps a rise plus a cost within int32. Bids stop telling there,
	// until the core is renewed.
	highestRise = 1 << 30
)

// auction estimates column prices. It bids on a core, in whole units.
type auction[T method.Num] struct {
	job *method.Job[T]
	schedule
	market[T]

	owner []int32 // each column's row, dummy or none
	last  []int32 // the owners at the end of the phase before
	free  []int32 // the rows and dummies without a column
	work  int     // bids made in this phase

	// Dummies buy the columns priced below level, which cursor passes over in turn.
	level  int32
	cursor int
}

// open starts a phase with every bidder free.
func (a *auction[T]) open(eps float64) {
	job := a.job
	job.Stats.Stages++
	a.setEps(eps)
	a.work = 0
	a.cursor = 0
	if job.Rows < job.Cols {
		a.level = a.cheapest() + a.increment
	}
	a.owner, a.last = a.last, a.owner
	method.Fill(a.owner, none)
	a.free = a.free[:job.Cols]
	for i := range job.Rows {
		a.free[i] = int32(i)
	}
	method.Fill(a.free[job.Rows:], dummy)
}

// bid goes on until at most target bidders are free, and then reports true. It
// gives up after about budget bids, or when the context is done.
func (a *auction[T]) bid(target, budget int) bool {
	stop := a.work + budget
	poll := a.work
	for len(a.free) > target {
		if a.work >= poll {
			if a.work >= stop || a.job.Ctx.Err() != nil {
				return false
			}
			poll = min(stop, a.work+pollEvery)
		}
		a.pass(stop)
	}
	return true
}

// pass lets each free bidder bid once. Successive bids are nearly independent,
// so their cache misses overlap.
func (a *auction[T]) pass(stop int) {
	free, rise, owner := a.free, a.rise, a.owner
	most := edge(min(maxMargin*a.increment, a.safeMargin)) << 32
	n := 0 // bidders free after the pass
	scans := 0
	for k, row := range free {
		next := k + ahead
		if next >= len(free) { // this one bids in the next pass
			next = min(next-len(free), k)
		}
		if free[next] >= 0 {
			a.core.prefetch(free[next])
		}
		var col int32
		if row == dummy {
			col = a.cheapColumn(stop)
		} else {
			edges := a.core.row(row)
			scans += len(edges)
			first, second := twoBest(edges, rise)
			col = first.col()
			a.raise(col, min(second-first, most).cost())
		}
		free[n] = row
		if col != none {
			free[n] = owner[col]
			owner[col] = row
		}
		n += kernel.One(free[n] != none)
	}
	a.work += len(free)
	a.job.Stats.Pivots += int64(len(free))
	a.job.Stats.Scans += int64(scans)
	a.free = free[:n]
}

// raise adds a bidder's margin over its second choice, and ε, to a price.
func (a *auction[T]) raise(col, margin int32) {
	a.rise[col] = min(a.rise[col]+margin+a.increment, highestRise)
}

// cheapColumn is a dummy's bid. It returns a column within ε of the cheapest
// that no dummy holds, or none once the work reaches stop.
func (a *auction[T]) cheapColumn(stop int) int32 {
	for a.work < stop {
		for j := a.cursor; j < len(a.rise); j++ {
			if a.base[j]+a.rise[j] >= a.level {
				continue
			}
			a.rise[j] = a.level - a.base[j]
			if a.owner[j] != dummy {
				a.cursor = j + 1
				return int32(j)
			}
		}
		a.work += len(a.rise)/looksPerBid + 1
		a.cursor = 0
		a.level = min(a.level+a.increment, highestRise)
	}
	return none
}

// moved returns how many rows hold another column than in the phase before.
func (a *auction[T]) moved() int {
	n := 0
	for j, row := range a.owner {
		n += kernel.One(row >= 0) & kernel.One(row != a.last[j])
	}
	return n
}
