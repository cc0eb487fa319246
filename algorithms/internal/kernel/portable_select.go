package kernel

// A podium holds the two least values so far, and the first indices with them.
type podium[T Num] struct {
	first, second T
	at, secondAt  int
}

func (p *podium[T]) offer(r T, j int) {
	if r < p.first {
		p.second, p.secondAt = p.first, p.at
		p.first, p.at = r, j
	} else if r < p.second {
		p.second, p.secondAt = r, j
	}
}

// twoMin passes over what is above the second least of a sample, and then over what
// is not below the second least so far.
func twoMin[T Num](cost, price, next []T, inf T) (first T, at int, second T, secondAt int) {
	price = price[:len(cost)]
	low, limit := inf, inf
	for j := 0; j < len(cost); j += stride {
		r := cost[j] - price[j]
		limit = min(limit, max(low, r))
		low = min(low, r)
	}
	best := podium[T]{inf, inf, -1, -1}
	sampled := limit < inf
	limit = Next(limit, +1)
	for j, fetched := 0, 0; j < len(cost); {
		if j >= fetched {
			fetch(next, fetched, stretch)
			fetched = min(fetched+stretch, len(cost))
		}
		if sampled {
			j = skipAbove(cost[:fetched], price, j, min(limit, best.second))
		}
		for end := min(j+group, fetched); j < end; j++ {
			if r := cost[j] - price[j]; r < best.second {
				best.offer(r, j)
			}
		}
	}
	return best.first, best.at, best.second, best.secondAt
}

func least[T Num](cost, price, next []T, inf T) T {
	price = price[:len(cost)]
	best := inf
	for j := 0; j < len(cost); j += stride {
		best = min(best, cost[j]-price[j])
	}
	for j, fetched := 0, 0; j < len(cost); {
		if j >= fetched {
			fetch(next, fetched, stretch)
			fetched = min(fetched+stretch, len(cost))
		}
		j = skipAbove(cost[:fetched], price, j, best)
		for end := min(j+group, fetched); j < end; j++ {
			best = min(best, cost[j]-price[j])
		}
	}
	return best
}

func threshold[T Num](cost, price, next []T, rank int, inf T) (least, ranked T) {
	var minima [Classes]T
	for k := range minima {
		minima[k] = inf
	}
	j := 0
	for ; j+stretch <= len(cost); j += stretch {
		fetch(next, j, stretch)
		lowerClasses(&minima, (*[stretch]T)(cost[j:]), (*[stretch]T)(price[j:]))
	}
	for ; j < len(cost); j += Classes {
		j = min(j, len(cost)-Classes)
		costs, prices := (*[Classes]T)(cost[j:]), (*[Classes]T)(price[j:])
		for k := range minima {
			minima[k] = min(minima[k], costs[k]-prices[k])
		}
	}
	least = minima[0]
	for _, m := range minima {
		least = min(least, m)
	}
	return least, selectRanked(minima[:], rank-1)
}

// lowerClasses deals a stretch, which is eight rounds.
func lowerClasses[T Num](minima *[Classes]T, c, p *[stretch]T) {
	for k := range Classes {
		r := func(round int) T { return c[k+round*Classes] - p[k+round*Classes] }
		minima[k] = min(minima[k], min(r(0), r(1)), min(r(2), r(3)), min(r(4), r(5)), min(r(6), r(7)))
	}
}

// selectRanked returns the value that would be at xs[place] if they were sorted. It
// is Hoare's selection, with no branch on a single element. It reorders xs.
func selectRanked[T Num](xs []T, place int) T {
	for {
		pivot := xs[place]
		below, equal := 0, 0
		for k, x := range xs {
			xs[k] = xs[below]
			xs[below] = x
			below += One(x < pivot)
			equal += One(x == pivot)
		}
		switch {
		case place < below:
			xs = xs[:below]
		case place < below+max(equal, 1):
			return pivot
		default:
			above := 0
			for _, x := range xs[below:] {
				xs[above] = x
				above += One(x > pivot)
			}
			xs = xs[:above]
			place -= below + equal
		}
	}
}
