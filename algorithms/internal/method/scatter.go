package method

// Scatter hashes i to a number below n. It stands in for a random choice.
func Scatter(i int32, n int) int {
	x := uint64(i+1) * 0x9E3779B97F4A7C15
	x = (x ^ x>>31) * 0xBF58476D1CE4E5B9
	return int(x >> 32 * uint64(n) >> 32)
}
