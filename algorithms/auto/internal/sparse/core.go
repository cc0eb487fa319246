package sparse

import (
	"math"
	"slices"

	"github.com/labench/labench/algorithms/internal/kernel"
	"github.com/labench/labench/algorithms/internal/method"
)

// An edge has a cost in its upper half and a column in its lower half. Edges
// order as their costs do, so integer min and max find the best of a row, with
// its column, and without a branch to mispredict.
type edge int64

const noEdge edge = math.MaxInt64

func (e edge) cost() int32 { return int32(e >> 32) }
func (e edge) col() int32  { return int32(e) }

const (
	// dearest is the cost at which edges are cut off.
	dearest = 1 << 29
	// lineEdges is the number of edges in a cache line.
	lineEdges = 8
	// reachRows is the number of rows that a reach is read from.
	reachRows = 32
)

// core holds the edges that were nearly their row's best at the prices of some
// moment. It is small enough to stay in the cache where the problem is not.
type core[T method.Num] struct {
	edges []edge
	start []int
	// thinned says that some row has only a sample of its edges within reach.
	thinned bool

	reduced []float64 // of the row last read
	near    []int32   // places in that row
}

// read sets c.reduced to a row's costs plus their prices, less the row's dual,
// which must be feasible at those prices. It returns the least.
func (c *core[T]) read(job *method.Job[T], i int, price []float64) float64 {
	costs, cols := job.Row(i)
	c.reduced = method.Resize(c.reduced, len(cols))
	return reduce(c.reduced, costs, cols, job.U[i], price)
}

// reach returns how far above its best a typical row has width edges.
func (c *core[T]) reach(job *method.Job[T], price []float64, width int) float64 {
	reaches := make([]float64, 0, reachRows)
	for i := 0; i < job.Rows; i += job.Rows/reachRows + 1 {
		least := c.read(job, i, price)
		slices.Sort(c.reduced)
		last := min(width, len(c.reduced)) - 1
		reaches = append(reaches, c.reduced[last]-least)
	}
	slices.Sort(reaches)
	return reaches[len(reaches)/2]
}

// choose keeps the edges within reach of their row's best, or a sample of at most
// most. An edge's cost becomes its distance from that best, in whole units.
func (c *core[T]) choose(job *method.Job[T], price []float64, reach, unit float64, most int) {
	c.thinned = false
	c.start = method.Resize(c.start, job.Rows+1)
	c.edges = kernel.Reserve(c.edges, len(job.Costs)+lineEdges)
	size := 0
	for i := range job.Rows {
		least := c.read(job, i, price)
		_, cols := job.Row(i)
		c.near = method.Resize(c.near, len(cols))
		count := within(c.near, c.reduced, least+reach)
		if count > most {
			count = thin(c.near[:count], most, i)
			c.thinned = true
		}
		pack(c.edges[size:], c.near[:count], c.reduced, cols, least, 1/unit)
		c.start[i] = size
		size += count
	}
	c.start[job.Rows] = size
	job.Stats.Scans += int64(len(job.Costs))
}

// thin moves an even sample of at most most places to the front, and returns its
// size. Successive rows take different samples.
func thin(places []int32, most, row int) (count int) {
	stride := (len(places) + most - 1) / most
	for k := row % stride; k < len(places); k += stride {
		places[count] = places[k]
		count++
	}
	return count
}

// widthAt returns how many edges a typical row has within reach of its best.
func (c *core[T]) widthAt(rise []int32, reach int32) int {
	rows := len(c.start) - 1
	sampled, near := 0, 0
	for i := 0; i < rows; i += rows/reachRows + 1 {
		edges := c.row(int32(i))
		best, _ := twoBest(edges, rise)
		for _, e := range edges {
			near += kernel.One(e.cost()+rise[e.col()]-best.cost() <= reach)
		}
		sampled++
	}
	return near / sampled
}

// narrow drops the edges that are not within reach of their row's best.
func (c *core[T]) narrow(rise []int32, reach int32) {
	rows := len(c.start) - 1
	size := 0
	for i := range rows {
		edges := c.row(int32(i))
		best, _ := twoBest(edges, rise)
		c.start[i] = size
		size += copyUpTo(c.edges[size:], edges, rise, best.cost()+reach)
	}
	c.start[rows] = size
}

func (c *core[T]) size() int { return c.start[len(c.start)-1] }

func (c *core[T]) row(i int32) []edge { return c.edges[c.start[i]:c.start[i+1]] }

// prefetch starts to bring a row into the cache.
func (c *core[T]) prefetch(i int32) {
	first := c.start[i] &^ (lineEdges - 1)
	end := (c.start[i+1] + lineEdges - 1) &^ (lineEdges - 1)
	kernel.Prefetch(c.edges[first:end])
}

// The loops below are not inlined, so that they keep their values in registers
// and do not branch: the compiler does so wherever a choice leads to a load.

//go:noinline
func reduce[T method.Num](reduced []float64, costs []T, cols []int32, dual T, price []float64) float64 {
	reduced, costs = reduced[:len(cols)], costs[:len(cols)]
	// The values are not negative but for rounding, so they order as their bits do.
	least := int64(math.MaxInt64)
	for k, j := range cols {
		x := float64(costs[k]-dual) + price[j]
		reduced[k] = x
		least = min(least, int64(math.Float64bits(x)))
	}
	return math.Float64frombits(uint64(least))
}

// within lists the places of the values up to limit, and returns their number.
//
//go:noinline
func within(places []int32, values []float64, limit float64) (count int) {
	for k, x := range values {
		places[count] = int32(k)
		count += kernel.One(x <= limit)
	}
	return count
}

//go:noinline
func pack(edges []edge, places []int32, reduced []float64, cols []int32, least, perUnit float64) {
	edges = edges[:len(places)]
	for n, k := range places {
		cost := (reduced[k] - least) * perUnit
		if cost > dearest {
			cost = dearest
		}
		if cost < 0 {
			cost = 0
		}
		edges[n] = edge(cost)<<32 | edge(cols[k])
	}
}

//go:noinline
func copyUpTo(to, edges []edge, rise []int32, limit int32) (count int) {
	for _, e := range edges {
		to[count] = e
		count += kernel.One(e.cost()+rise[uint32(e)] <= limit)
	}
	return count
}

// twoBest returns the best two edges, with each column's rise added to the cost.
//
//go:noinline
func twoBest(edges []edge, rise []int32) (first, second edge) {
	first, second = noEdge, noEdge
	for _, e := range edges {
		e += edge(rise[uint32(e)]) << 32
		second = min(second, max(first, e))
		first = min(first, e)
	}
	return first, second
}
