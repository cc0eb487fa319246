// Package kernel holds the scans over one dense row that every method shares.
// Each has a portable form that defines its result; vector forms return the
// same values, so that pivots do not depend on the processor.
//
// Integer arithmetic wraps. Potentials may therefore drift past the type's
// range, as long as the reduced costs themselves fit. The kernels that select by
// cost - price (Least, Lead, TwoMin, Threshold and Within) ask for more: in int32 the
// difference of two such values must fit, and but for Within none may be NaN.
package kernel

import "math"

//go:generate go run ./gen -out vector_amd64.s -stubs stubs_amd64.go -pkg kernel

// Num is a type that kernels compute in.
type Num interface{ int32 | int64 | float64 }

// Set holds the kernels for one number type. A kernel reads as many elements of
// each slice as its first has. A mask's bytes are 0 or On. An argument next is
// the row to be read after this one, which the kernel may meanwhile bring into
// the cache; it never changes a result. Threshold and Within each fetch only half
// a row, so that two calls share the wait.
type Set[T Num] struct {
	// Inf is the label of a node that no edge has reached.
	Inf T
	// Closed is the label of a node that Relax and Min pass over: the least
	// integer, or NaN.
	Closed T

	// Relax lowers each label[j] to cost[j] - price[j] + base where that is
	// smaller, setting from[j] to tail there. It returns Min(label).
	Relax func(cost, price, label []T, from []int32, base T, tail int32) T
	// Min returns the least label that is not Closed, or Inf.
	Min func(label []T) T
	// Pick returns the first j with label[j] == least that prefer has On, else
	// the first with label[j] == least, else -1.
	Pick func(label []T, least T, prefer []uint8) int
	// ArgMin returns the least cost[j] - price[j] + base among the j that mask
	// has On (all, if mask is nil) and the first j with it; or Inf and -1.
	ArgMin func(cost, price []T, base T, mask []uint8) (T, int)
	// Least returns the least cost[j] - price[j], or Inf.
	Least func(cost, price, next []T) T
	// TwoMin returns the least cost[j] - price[j], the first j with it, and the
	// least and its first index among the others; Inf and -1 where there is none.
	TwoMin func(cost, price []T) (first T, at int, second T, secondAt int)
	// Lead is TwoMin without the second's index. It needs two elements.
	Lead func(cost, price, next []T) (first T, at int, second T)
	// Transpose writes the transpose of src, rows × cols, to dst. The rows of src
	// start stride elements apart.
	Transpose func(dst, src []T, rows, cols, stride int)
	// Orient sets dst[j] to cost[j], or to its negative if negate is set, or to
	// ceiling if that is less. A NaN stays one. dst may be cost itself.
	Orient func(dst, cost []T, ceiling T, negate bool)

	// Range returns the least and the greatest cost, passing over NaN, and
	// whether all are finite. With no cost, lo > hi.
	Range func(cost []T) (lo, hi T, finite bool)
	// Threshold deals cost[j] - price[j], at least Classes of them, into as many
	// classes; the last round ends at the last element, and so may repeat some.
	// It returns the least and the rank-th least of the classes' minima: a value
	// that about rank elements do not exceed.
	Threshold func(cost, price, next []T, rank int) (least, ranked T)
	// Within writes to found, in order, the j with cost[j] - price[j] ≤ limit,
	// up to len(found) - Spare of them, and returns how many. It reads as many
	// elements as cost has, and may overwrite the rest of found.
	Within func(found []int32, cost, price, next []T, limit T) int
	// Unlike is Within for the j at which cost[j] is not usual.
	Unlike func(found []int32, cost, next []T, usual T) int
	// Quantize sets dst[j] to min(cost[j] - price[j] + base, ceiling) × 2^shift,
	// rounded down, which must be a non-negative int32. |shift| ≤ 1022.
	Quantize func(dst []int32, cost, price, next []T, base, ceiling T, shift int)
}

const (
	// On is a set byte of a mask.
	On = 0xFF
	// Classes is the greatest rank of Threshold.
	Classes = 32
	// Spare is the room that Within needs beyond its results.
	Spare = 16
)

// For returns the kernels in use for T.
func For[T Num]() *Set[T] { return setOf[T](active) }

// Narrow sets dst[j] to src[j] - shift, or to shift - src[j] if negate is set,
// for every element of src. The results must fit.
func Narrow(dst []int32, src []int64, shift int64, negate bool) {
	sign := int32(1)
	if negate {
		sign = -1
	}
	active.narrow(dst[:len(src)], src, int32(shift), sign)
}

// IsFloat reports whether T is float64.
func IsFloat[T Num]() bool { return T(1)/2 != 0 }

// Next returns the value next to x, above or below as sign says.
func Next[T Num](x T, sign int) T {
	if IsFloat[T]() {
		return T(math.Nextafter(float64(x), math.Inf(sign)))
	}
	return x + T(sign)
}

// One is 1 if b holds, and 0 otherwise. It compiles to no branch.
func One(b bool) int {
	if b {
		return 1
	}
	return 0
}
