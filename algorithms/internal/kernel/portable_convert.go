package kernel

import "math"

// transpose works in tiles, so that both sides stay in the first-level cache.
func transpose[T Num](dst, src []T, rows, cols, stride int) {
	const tile = 32
	for i0 := 0; i0 < rows; i0 += tile {
		for j0 := 0; j0 < cols; j0 += tile {
			for j := j0; j < min(j0+tile, cols); j++ {
				run, from := dst[j*rows:][i0:min(i0+tile, rows)], src[i0*stride+j:]
				for k := range run {
					run[k] = from[k*stride]
				}
			}
		}
	}
}

func quantize[T Num](dst []int32, cost, price, next []T, base, ceiling T, shift int) {
	factor, up, down := math.Ldexp(1, shift), int64(1)<<max(shift, 0), uint(min(max(-shift, 0), 63))
	scaled := func(c, p T) int32 {
		r := c - p + base
		if r > ceiling {
			r = ceiling
		}
		if IsFloat[T]() {
			return int32(float64(r) * factor)
		}
		return int32(int64(r) * up >> (down % 64))
	}
	j := 0
	for ; j+stretch <= len(dst); j += stretch {
		fetch(next, j, stretch)
		d, c, p := (*[stretch]int32)(dst[j:]), (*[stretch]T)(cost[j:]), (*[stretch]T)(price[j:])
		for k := 0; k < stretch-3; k += 4 {
			d[k] = scaled(c[k], p[k])
			d[k+1] = scaled(c[k+1], p[k+1])
			d[k+2] = scaled(c[k+2], p[k+2])
			d[k+3] = scaled(c[k+3], p[k+3])
		}
	}
	for ; j < len(dst); j++ {
		dst[j] = scaled(cost[j], price[j])
	}
}

func orient[T Num](dst, cost []T, ceiling T, negate bool) {
	cost = cost[:len(dst)]
	if !negate {
		for j, c := range cost {
			dst[j] = min(c, ceiling)
		}
		return
	}
	floor := -ceiling
	for j, c := range cost {
		if c < floor {
			c = floor
		}
		dst[j] = 0 - c
	}
}

func narrow(dst []int32, src []int64, shift, sign int32) {
	for j, c := range src {
		dst[j] = (int32(c) - shift) * sign
	}
}
