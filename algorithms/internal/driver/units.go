package driver

import (
	"errors"
	"math"
	"math/big"
	"math/bits"

	"github.com/labench/labench/algorithms/internal/kernel"
	"github.com/labench/labench/algorithms/lap"
)

// Exact arithmetic counts in units of T's least positive value, 2^unit[T]().
func unit[T lap.Cost]() int {
	if kernel.IsFloat[T]() {
		return -1074
	}
	return 0
}

// newInts returns so many zeros, in one piece of memory with room for usual numbers of units.
func newInts[T lap.Cost](n int) []big.Int {
	words := (192 - unit[T]()) / bits.UintSize
	ints, memory := make([]big.Int, n), make([]big.Word, n*words)
	for k := range ints {
		ints[k].SetBits(memory[k*words : k*words : (k+1)*words])
	}
	return ints
}

// inUnits sets z to the finite x.
func inUnits[T lap.Cost](z *big.Int, x T) *big.Int {
	mantissa, exponent := split(x)
	return z.Lsh(z.SetInt64(mantissa), uint(exponent))
}

// split returns the finite x as mantissa × 2^exponent units, with exponent ≥ 0.
func split[T lap.Cost](x T) (mantissa int64, exponent int) {
	if !kernel.IsFloat[T]() {
		return int64(x), 0
	}
	const fractionBits, exponentMask = 52, 1<<11 - 1
	word := math.Float64bits(float64(x))
	mantissa = int64(word & (1<<fractionBits - 1))
	exponent = int(word >> fractionBits & exponentMask)
	if exponent > 0 {
		mantissa += 1 << fractionBits
		exponent--
	}
	if x < 0 {
		mantissa = -mantissa
	}
	return mantissa, exponent
}

// onGrid returns the finite x, or its negative, in steps of 2^shift units, rounded
// down. Only the lowest 64 bits are kept.
func onGrid[T lap.Cost](x T, negate bool, shift int) int64 {
	mantissa, exponent := split(x)
	steps, exact := mantissa<<max(exponent-shift, 0), true
	if dropped := shift - exponent; dropped > 0 {
		steps = mantissa >> dropped
		exact = steps<<dropped == mantissa
	}
	switch {
	case !negate:
		return steps
	case exact:
		return -steps
	}
	return -steps - 1
}

// lowBits returns the lowest 64 bits of x, in two's complement.
func lowBits(x *big.Int) int64 {
	var low uint64
	for k, word := range x.Bits() {
		low |= uint64(word) << (k * bits.UintSize)
	}
	return int64(x.Sign()) * int64(low)
}

// approximate returns so many units as a float64, correct to 2⁻⁵² of itself.
func approximate[T lap.Cost](units *big.Int) float64 {
	words := units.Bits()
	dropped := max(0, units.BitLen()-64)
	var top uint64
	for k := dropped / bits.UintSize; k < len(words); k++ {
		if place := k*bits.UintSize - dropped; place < 0 {
			top |= uint64(words[k]) >> -place
		} else {
			top |= uint64(words[k]) << place
		}
	}
	return float64(units.Sign()) * math.Ldexp(float64(top), dropped+unit[T]())
}

// inFloat is the exact value of so many units.
func inFloat[T lap.Cost](units *big.Int) *big.Float {
	x := new(big.Float).SetInt(units)
	return x.SetMantExp(x, unit[T]())
}

// nearest rounds x to T, and reports whether it is within T's range.
func nearest[T lap.Cost](x *big.Float) (_ T, inRange bool) {
	if kernel.IsFloat[T]() {
		f, _ := x.Float64()
		return T(f), !math.IsInf(f, 0)
	}
	n, accuracy := x.Int64()
	return T(n), accuracy == big.Exact
}

// ErrOverflow reports an objective beyond the range of the costs' type.
var ErrOverflow = errors.New("the total cost overflows the costs' type")

// total sets the objective, by Neumaier's summation unless it overflows or cancels.
func (d *Driver[T]) total() error {
	var sum, lost T
	magnitude := 0.0
	for i, j := range d.out.ColOfRow {
		if j < 0 {
			continue
		}
		c := d.costs.At(i, j)
		large, small := sum, c
		if max(c, -c) > max(sum, -sum) {
			large, small = c, sum
		}
		sum += c
		lost += large - sum + small
		magnitude += math.Abs(float64(c))
	}
	d.out.Objective = sum + lost
	if float := kernel.IsFloat[T](); !float && magnitude < 0x1p62 || float && magnitude < 0x1p1020 && math.Abs(float64(sum)) >= magnitude*0x1p-20 {
		return nil
	}
	var exact, term big.Int
	for i, j := range d.out.ColOfRow {
		if j >= 0 {
			c := d.costs.At(i, j)
			exact.Add(&exact, inUnits(&term, c))
		}
	}
	objective, inRange := nearest[T](inFloat[T](&exact))
	d.out.Objective = objective
	if !inRange {
		return ErrOverflow
	}
	return nil
}
