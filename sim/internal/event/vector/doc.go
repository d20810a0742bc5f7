// Package vector does arithmetic on four numbers at once. It is the only user of simd/archsimd,
// whose names change from one Go to the next.
//
// It is built on amd64 with GOEXPERIMENT=simd, by the releases of Go that have a file here. Files
// that import it carry the same build constraint, so any other Go gets their portable forms.
//
// Go does scalar arithmetic with instructions that stall some processors amid vector ones. So a
// loop's constants are laid out by Everywhere before it starts, and it ends with Done.
package vector
