package auto

import (
	"github.com/labench/labench/algorithms/internal/kernel"
	"github.com/labench/labench/algorithms/internal/method"
)

// block is the number of labels that share one minimum.
const block = 64

// A frontier is the priority queue of a search: the columns' labels, and the
// least in each block of them. Lowering a label takes constant time, and the
// least is found by vector scans of the minima and of one block.
type frontier[T cost] struct {
	kernels *kernel.Set[T]
	label   []T
	least   []T
	// labelled holds the columns with a label, unless that could be any.
	labelled []int32
	any      bool
	// noPreference is a mask with nothing on.
	noPreference []uint8
}

// wholeBlocks returns the number of labels that so many columns take.
func wholeBlocks(cols int) int { return (cols + block - 1) / block * block }

// reset makes room for cols labels, all Inf.
func (f *frontier[T]) reset(cols int) {
	blocks := wholeBlocks(cols) / block
	f.kernels = kernel.For[T]()
	f.label, f.least = method.Resize(f.label, blocks*block), method.Resize(f.least, (blocks+7)&^7)
	f.noPreference = method.Resize(f.noPreference, max(block, len(f.least)))
	f.clearAll()
}

// clearAll is clear after the labels were changed directly.
func (f *frontier[T]) clearAll() {
	f.any = true
	f.clear()
}

func (f *frontier[T]) clear() {
	if f.any || len(f.labelled) > len(f.label)/8 {
		method.Fill(f.label, f.kernels.Inf)
	} else {
		for _, j := range f.labelled {
			f.label[j] = f.kernels.Inf
		}
	}
	method.Fill(f.least, f.kernels.Inf)
	f.labelled, f.any = f.labelled[:0], false
}

// lower gives column j the smaller label d.
func (f *frontier[T]) lower(j int32, d T) {
	b := uint32(j) / block
	f.label[j], f.least[b] = d, min(f.least[b], d)
	f.labelled = append(f.labelled, j)
}

// open reports whether column j is not Closed, the least integer or NaN.
func (f *frontier[T]) open(j int) bool { return f.label[j] >= -f.kernels.Inf }

// min returns at most the least open label: a column closed from outside still
// counts for its block. It returns Inf if none is left.
func (f *frontier[T]) min() T { return f.kernels.Min(f.least) }

// pop closes a column labelled d, which is min, and returns it. It returns none
// if that was closed already.
func (f *frontier[T]) pop(d T) int32 {
	b := f.kernels.Pick(f.least, d, f.noPreference)
	labels, j := f.label[b*block:][:block], none
	if k := f.kernels.Pick(labels, d, f.noPreference); k >= 0 {
		labels[k], j = f.kernels.Closed, b*block+k
	}
	f.least[b] = f.kernels.Min(labels)
	return int32(j)
}

// rebuild restores the minima after the labels were changed directly.
func (f *frontier[T]) rebuild() {
	f.any = true
	for b := range len(f.label) / block {
		f.least[b] = f.kernels.Min(f.label[b*block:][:block])
	}
}
