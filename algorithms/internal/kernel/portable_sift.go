package kernel

import (
	"math"
	"unsafe"
)

// skipAbove returns an index from j on, before which no cost - price is below limit.
// Unless it is near the end, one within a group of it is below limit or just above.
func skipAbove[T Num](cost, price []T, j int, limit T) int {
	if unsafe.Sizeof(limit) == 4 {
		return skipAboveInPairs(as[int32](cost), as[int32](price), j, int32(limit))
	}
	price = price[:len(cost)]
	for ; j >= 0 && j < len(cost)-(group-1); j += group {
		c, p := (*[group]T)(cost[j:j+group:j+group]), (*[group]T)(price[j:j+group:j+group])
		if c[0]-p[0] < limit || c[1]-p[1] < limit || c[2]-p[2] < limit || c[3]-p[3] < limit ||
			c[4]-p[4] < limit || c[5]-p[5] < limit || c[6]-p[6] < limit || c[7]-p[7] < limit {
			break
		}
	}
	return j
}

// skipAboveInPairs takes two elements to a 64-bit word, and looks at the signs of
// both halves. A borrow can make the upper half seem a little lower than it is.
func skipAboveInPairs(cost, price []int32, j int, limit int32) int {
	const signs = -1<<63 | 1<<31
	limits := int64(uint32(limit)) * (1<<32 + 1)
	costs, prices := as[int64](cost[j:]), as[int64](price[j:len(cost)])
	prices = prices[:len(costs)]
	k := 0
	for ; k < len(costs)-7; k += 8 {
		c, p := (*[8]int64)(costs[k:k+8:k+8]), (*[8]int64)(prices[k:k+8:k+8])
		if ((c[0]-p[0]-limits)|(c[1]-p[1]-limits)|(c[2]-p[2]-limits)|(c[3]-p[3]-limits))&signs != 0 {
			break
		}
		if ((c[4]-p[4]-limits)|(c[5]-p[5]-limits)|(c[6]-p[6]-limits)|(c[7]-p[7]-limits))&signs != 0 {
			return j + 2*k + group
		}
	}
	return j + 2*k
}

// as reads the memory of some numbers as those of another type.
func as[To, From Num](xs []From) []To {
	size := len(xs) * int(unsafe.Sizeof(From(0)))
	return unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(xs))), size/int(unsafe.Sizeof(To(0))))
}

func within[T Num](found []int32, cost, price, _ []T, limit T) int {
	above := Next(limit, +1)
	if !(above > limit) {
		return withinFrom(found, cost, price, limit, 0, 0)
	}
	room, count := len(found)-Spare, 0
	for j := 0; j < len(cost) && count < room; {
		j = skipAbove(cost, price, j, above)
		for end := min(j+group, len(cost)); j < end; j++ {
			found[count] = int32(j)
			count += One(cost[j]-price[j] <= limit)
		}
	}
	return min(count, room)
}

// withinFrom resumes Within at element j, with count results so far.
func withinFrom[T Num](found []int32, cost, price []T, limit T, j, count int) int {
	room := len(found) - Spare
	price = price[:len(cost)]
	for ; j < len(cost) && count < room; j++ {
		found[count] = int32(j)
		count += One(cost[j]-price[j] <= limit)
	}
	return min(count, room)
}

// skipBetween returns an index from j on, before which every cost is from lo to hi.
func skipBetween[T Num](cost []T, j int, lo, hi T) int {
	switch {
	case !(lo <= hi):
		return j
	case !IsFloat[T]():
		return skipInterval(cost, j, lo, uint64(int64(hi)-int64(lo)))
	}
	// Floats of one sign are in the order of their bits, or in the reverse.
	from, to := int64(math.Float64bits(float64(lo))), int64(math.Float64bits(float64(hi)))
	if from < 0 == (to < 0) {
		return skipInterval(as[int64](cost), j, min(from, to), uint64(max(from, to)-min(from, to)))
	}
	between := func(c T) bool { return lo <= c && c <= hi }
	for ; j >= 0 && j < len(cost)-(group-1); j += group {
		c := (*[group]T)(cost[j : j+group : j+group])
		if !between(c[0]) || !between(c[1]) || !between(c[2]) || !between(c[3]) ||
			!between(c[4]) || !between(c[5]) || !between(c[6]) || !between(c[7]) {
			break
		}
	}
	return j
}

// skipInterval is skipBetween for integers from lo up to width more.
func skipInterval[T Num](cost []T, j int, lo T, width uint64) int {
	beyond := func(c T) bool { return uint64(int64(c)-int64(lo)) > width }
	for ; j >= 0 && j < len(cost)-(group-1); j += group {
		c := (*[group]T)(cost[j : j+group : j+group])
		if beyond(c[0]) || beyond(c[1]) || beyond(c[2]) || beyond(c[3]) ||
			beyond(c[4]) || beyond(c[5]) || beyond(c[6]) || beyond(c[7]) {
			break
		}
	}
	return j
}

func unlike[T Num](found []int32, cost, _ []T, usual T) int {
	return unlikeFrom(found, cost, usual, 0, 0)
}

// unlikeFrom resumes Unlike at element j, with count results so far.
func unlikeFrom[T Num](found []int32, cost []T, usual T, j, count int) int {
	room := len(found) - Spare
	for j < len(cost) && count < room {
		j = skipBetween(cost, j, usual, usual)
		for end := min(j+group, len(cost)); j < end; j++ {
			found[count] = int32(j)
			count += One(cost[j] != usual)
		}
	}
	return min(count, room)
}

func extremes[T Num](cost []T, lo, hi T) (T, T, bool) {
	finite := true
	take := func(c T) {
		if c < lo {
			lo = c
		}
		if c > hi {
			hi = c
		}
		if IsFloat[T]() && c-c != 0 {
			finite = false
		}
	}
	for j := 0; j < len(cost); j += stride {
		take(cost[j])
	}
	for j := 0; j < len(cost); {
		j = skipBetween(cost, j, lo, hi)
		for end := min(j+group, len(cost)); j < end; j++ {
			take(cost[j])
		}
	}
	return lo, hi, finite
}
