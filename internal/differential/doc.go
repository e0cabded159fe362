// Package differential tests that random programs do the same in debug and release builds,
// and on the host and the simulated Uno, and that whatever the checker accepts is valid C.
package differential
