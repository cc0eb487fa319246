//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

func vectorVariants() []*variant {
	x86, plain := &cpu.X86, &portableVariant
	avx2 := &variant{
		name:      "avx2",
		supported: x86.HasAVX2 && x86.HasBMI1 && x86.HasPOPCNT,
		int32s:    int32AVX2.over(&plain.int32s),
		int64s:    int64AVX2.over(&plain.int64s),
		float64s:  float64AVX2.over(&plain.float64s),
		narrow:    narrowWith(narrowAVX2, int64AVX2.lanes),
	}
	return []*variant{avx2, {
		name:      "avx512",
		supported: avx2.supported && x86.HasAVX512F && x86.HasAVX512DQ && x86.HasAVX512BW && x86.HasAVX512VL,
		int32s:    int32AVX512.over(&avx2.int32s),
		int64s:    int64AVX512.over(&avx2.int64s),
		float64s:  float64AVX512.over(&avx2.float64s),
		narrow:    narrowWith(narrowAVX512, int64AVX512.lanes),
	}}
}

// routines are the assembly functions for one instruction set and type. They
// check no bounds, and need at least one vector of elements.
type routines[T Num] struct {
	lanes            int
	relax            func(cost, price, label []T, from []int32, base T, tail int32) T
	least            func(label []T) T
	pick             func(label []T, least T, prefer []uint8) int
	argMin           func(cost, price []T, base T) (T, int)
	argMinMasked     func(cost, price []T, base T, mask []uint8) (T, int)
	leastReduced     func(cost, price, next []T) T
	lead             func(cost, price, next []T) (T, int, T)
	twoMin           func(cost, price []T) (T, int, T, int)
	threshold        func(cost, price, next []T, rank int) (T, T)
	within           func(found []int32, cost, price, next []T, limit T) int
	unlike           func(found []int32, cost, next []T, usual T) int
	extremes         func(cost []T) (lo, hi T, finite bool)
	quantize         func(dst []int32, cost, price, next []T, base, ceiling T, shift int)
	transposeStrip   func(dst, src []T, rows, cols, stride int)
	lowered, negated func(dst, cost []T, ceiling T)
}

// over returns kernels that check their slices' lengths and call the routines,
// or call short's on less than a vector.
func (r *routines[T]) over(short *Set[T]) Set[T] {
	set := Set[T]{Inf: short.Inf, Closed: short.Closed}
	r.addScans(&set, short)
	r.addSelection(&set, short)
	r.addConversions(&set, short)
	return set
}

func (r *routines[T]) addScans(set, short *Set[T]) {
	set.Relax = func(cost, price, label []T, from []int32, base T, tail int32) T {
		if n := len(cost); n >= r.lanes {
			return r.relax(cost, price[:n], label[:n], from[:n], base, tail)
		}
		return short.Relax(cost, price, label, from, base, tail)
	}
	set.Min = func(label []T) T {
		if len(label) >= r.lanes {
			return r.least(label)
		}
		return short.Min(label)
	}
	set.Pick = func(label []T, least T, prefer []uint8) int {
		if n := len(label); n >= r.lanes {
			return r.pick(label, least, prefer[:n])
		}
		return short.Pick(label, least, prefer)
	}
	set.ArgMin = func(cost, price []T, base T, mask []uint8) (T, int) {
		switch n := len(cost); {
		case n < r.lanes:
			return short.ArgMin(cost, price, base, mask)
		case mask == nil:
			return r.argMin(cost, price[:n], base)
		default:
			return r.argMinMasked(cost, price[:n], base, mask[:n])
		}
	}
	set.TwoMin = func(cost, price []T) (T, int, T, int) {
		if n := len(cost); n >= r.lanes {
			return r.twoMin(cost, price[:n])
		}
		return short.TwoMin(cost, price)
	}
}

func (r *routines[T]) addSelection(set, short *Set[T]) {
	set.Least = func(cost, price, next []T) T {
		if n := len(cost); n >= r.lanes {
			return r.leastReduced(cost, price[:n], next)
		}
		return short.Least(cost, price, next)
	}
	set.Lead = func(cost, price, next []T) (T, int, T) {
		if n := len(cost); n >= r.lanes {
			return r.lead(cost, price[:n], next)
		}
		return short.Lead(cost, price, next)
	}
	set.Threshold = func(cost, price, next []T, rank int) (T, T) {
		_ = cost[Classes-1]
		return r.threshold(cost, price[:len(cost)], next, rank)
	}
	set.Within = func(found []int32, cost, price, next []T, limit T) int {
		_ = found[Spare-1]
		count := r.within(found, cost, price[:len(cost)], next, limit)
		return withinFrom(found, cost, price, limit, len(cost)&-r.lanes, count)
	}
	set.Unlike = func(found []int32, cost, next []T, usual T) int {
		_ = found[Spare-1]
		count := r.unlike(found, cost, next, usual)
		return unlikeFrom(found, cost, usual, len(cost)&-r.lanes, count)
	}
}

func (r *routines[T]) addConversions(set, short *Set[T]) {
	set.Range = func(cost []T) (T, T, bool) {
		if len(cost) >= r.lanes {
			return r.extremes(cost)
		}
		return short.Range(cost)
	}
	set.Quantize = func(dst []int32, cost, price, next []T, base, ceiling T, shift int) {
		if n := len(dst); n >= r.lanes {
			r.quantize(dst, cost[:n], price[:n], next, base, ceiling, shift)
		} else {
			short.Quantize(dst, cost, price, next, base, ceiling, shift)
		}
	}
	set.Orient = func(dst, cost []T, ceiling T, negate bool) {
		// Whole vectors only: a last one that overlaps would negate twice in place.
		n := len(dst) & -r.lanes
		if negate {
			r.negated(dst[:n], cost[:n], ceiling)
		} else {
			r.lowered(dst[:n], cost[:n], ceiling)
		}
		short.Orient(dst[n:], cost[n:], ceiling, negate)
	}
	set.Transpose = func(dst, src []T, rows, cols, stride int) {
		if min(rows, cols) >= r.lanes {
			r.transpose(dst[:rows*cols], src[:(rows-1)*stride+cols], rows, cols, stride)
		} else {
			short.Transpose(dst, src, rows, cols, stride)
		}
	}
}

// transpose covers the matrix with strips, the last of which overlap. It takes a
// panel of columns at a time, so that few rows of dst are being written at once.
func (r *routines[T]) transpose(dst, src []T, rows, cols, stride int) {
	const panel = 64
	for next := 0; next < cols; next += panel {
		j := min(next, cols-r.lanes)
		width := min(panel, cols-j)
		for top := 0; top < rows; top += r.lanes {
			i := min(top, rows-r.lanes)
			r.transposeStrip(dst[j*rows+i:], src[i*stride+j:], rows, width, stride)
		}
	}
}

func narrowWith(routine func([]int32, []int64, int32, int32), lanes int) func([]int32, []int64, int32, int32) {
	return func(dst []int32, src []int64, shift, sign int32) {
		if len(src) >= lanes {
			routine(dst, src, shift, sign)
		} else {
			narrow(dst, src, shift, sign)
		}
	}
}
