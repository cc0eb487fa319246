package kernel

import "math"

// The portable kernels are written for a compiler that neither vectorizes nor
// unrolls. Most look for the rare element that matters, and pass over the others
// a group at a time, with no bounds check and no counter in between.

const (
	// group is the number of elements in one step of a loop.
	group = 8
	// stride is the step of a first look at a row. It shows what is rare there, even
	// if the costs fall all the way.
	stride = 48
	// stretch is the number of elements from one fetch to the next.
	stretch = 256
)

var portableVariant = variant{
	name:      "portable",
	supported: true,
	int32s:    portable[int32](math.MaxInt32, math.MinInt32),
	int64s:    portable[int64](math.MaxInt64, math.MinInt64),
	float64s:  portable(math.Inf(1), math.NaN()),
	narrow:    narrow,
}

func portable[T Num](inf, closed T) Set[T] {
	minusInf := -inf - 1 // the least integer, or -Inf
	return Set[T]{
		Inf: inf, Closed: closed,
		Pick: pick[T], Within: within[T], Unlike: unlike[T],
		Transpose: transpose[T], Quantize: quantize[T], Orient: orient[T],
		Min:       func(label []T) T { return leastOpen(label, inf) },
		Range:     func(cost []T) (lo, hi T, finite bool) { return extremes(cost, inf, minusInf) },
		Threshold: func(cost, price, next []T, rank int) (T, T) { return threshold(cost, price, next, rank, inf) },
		Least:     func(cost, price, next []T) T { return least(cost, price, next, inf) },
		TwoMin:    func(cost, price []T) (T, int, T, int) { return twoMin(cost, price, nil, inf) },
		ArgMin:    func(cost, price []T, base T, mask []uint8) (T, int) { return argMin(cost, price, base, mask, inf) },
		Relax: func(cost, price, label []T, from []int32, base T, tail int32) T {
			relax(cost, price, label, from, base, tail)
			return leastOpen(label[:len(cost)], inf)
		},
		Lead: func(cost, price, next []T) (T, int, T) {
			first, at, second, _ := twoMin(cost, price, next, inf)
			return first, at, second
		},
	}
}

// fetch starts to bring n elements of the next row, from j on, into the cache. A
// row is fetched in parts, so that the wait overlaps the work.
func fetch[T Num](next []T, j, n int) {
	if j < len(next) {
		Prefetch(next[j:min(j+n, len(next))])
	}
}

func relax[T Num](cost, price, label []T, from []int32, base T, tail int32) {
	price, label, from = price[:len(cost)], label[:len(cost)], from[:len(cost)]
	offer := func(j int) {
		if r := cost[j] - price[j] + base; r < label[j] {
			label[j] = r
			from[j] = tail
		}
	}
	j := 0
	for ; j >= 0 && j < len(cost)-3; j += 4 {
		offer(j)
		offer(j + 1)
		offer(j + 2)
		offer(j + 3)
	}
	for ; j < len(cost); j++ {
		offer(j)
	}
}

// leastOpen compares integers less one, which wraps Closed round to the greatest
// value and so needs no branch. A NaN fails every comparison.
func leastOpen[T Num](label []T, inf T) T {
	if IsFloat[T]() {
		best := inf
		for _, d := range label {
			if d < best {
				best = d
			}
		}
		return best
	}
	even, odd := inf-1, inf-1
	for ; len(label) >= 4; label = label[4:] {
		even = min(even, min(label[0]-1, label[2]-1))
		odd = min(odd, min(label[1]-1, label[3]-1))
	}
	for _, d := range label {
		even = min(even, d-1)
	}
	return min(even, odd) + 1
}

func argMin[T Num](cost, price []T, base T, mask []uint8, inf T) (best T, at int) {
	best, at = inf, -1
	price = price[:len(cost)]
	for j, c := range cost {
		if r := c - price[j] + base; r < best && (mask == nil || mask[j] != 0) {
			best, at = r, j
		}
	}
	return best, at
}

func pick[T Num](label []T, least T, prefer []uint8) int {
	first := -1
	for j, d := range label {
		if d == least {
			if prefer[j] != 0 {
				return j
			}
			if first < 0 {
				first = j
			}
		}
	}
	return first
}
