package auto

import (
	"math"

	"github.com/labench/labench/algorithms/internal/kernel"
	"github.com/labench/labench/algorithms/internal/method"
)

// coarseBits is the size of a coarse cost. Prices stay within about twice the
// largest, so that an int32 holds every sum.
const coarseBits = 28

// coarse is a copy of the reduced costs in half the memory: pair (i, j) has
// cost - start[j] - least[i], cut off at ceiling, times 2^shift, rounded down.
type coarse[T cost] struct {
	costs        []int32
	start, least []T
	ceiling      T
	shift        int

	// Each of the solver's prices is at most start + price × 2^-shift + offset.
	price  []int32
	offset T
}

// reset sets all but the rows, which are left to be filled.
func (c *coarse[T]) reset(rows int, start []T, ceiling T) {
	c.start = append(c.start[:0], start...)
	c.costs, c.least = kernel.Reserve(c.costs, rows*len(start)), method.Resize(c.least, rows)
	_, exponent := math.Frexp(float64(ceiling))
	c.ceiling, c.shift = ceiling, min(coarseBits-exponent, 1022)
}

func (c *coarse[T]) row(i int32) []int32 { return c.costs[int(i)*len(c.start):][:len(c.start)] }

// after returns the row after i, or the last.
func (c *coarse[T]) after(i int32) int32 { return min(i+1, int32(len(c.least)-1)) }

// fill sets row i from its costs, whose least cost - start is given.
func (c *coarse[T]) fill(i int32, costs, next []T, least T) {
	c.least[i] = least
	kernel.For[T]().Quantize(c.row(i), costs, c.start, next, -least, c.ceiling, c.shift)
}

// scale converts a difference of costs to coarse units, and unscale converts back.
func (c *coarse[T]) scale(x T) float64 { return math.Ldexp(float64(x), c.shift) }
func (c *coarse[T]) unscale(x int32) T { return T(math.Ldexp(float64(x), -c.shift)) }

// setPrices takes the prices that bound is to hold for.
func (c *coarse[T]) setPrices(price []T) {
	kernels := kernel.For[T]()
	least, _ := kernels.ArgMin(c.start, price, 0, nil)
	c.offset, c.price = -least, method.Resize(c.price, len(price))
	kernels.Quantize(c.price, c.start, price, price, c.offset, c.ceiling, c.shift)
	for j, drop := range c.price {
		c.price[j] = -drop
	}
}

// bound returns at most the least cost - price in row i, but for the columns
// given. It reads half as much as the costs themselves would take.
func (c *coarse[T]) bound(i int32, but []int32) T {
	const outOfReach = 1 << (coarseBits + 2)
	for _, j := range but {
		c.price[j] -= outOfReach
	}
	least := kernel.For[int32]().Least(c.row(i), c.price, c.row(c.after(i)))
	for _, j := range but {
		c.price[j] += outOfReach
	}
	if kernel.IsFloat[T]() {
		least-- // for the rounding of the differences
	}
	return c.unscale(least) + c.least[i] - c.offset
}
