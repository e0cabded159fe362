// Package coverage says which statements of a program were never run, and which awaits never woke.
package coverage

import (
	"slices"

	"github.com/ceutui/ceutui/debugger/record"
)

// A Tally is the sites and the gates that records have named. The zero Tally is empty.
// A copy never changes, so it may be read while the original goes on noting.
type Tally struct{ sites, gates set }

// Note takes a record whose indexes are known to be those of the program.
func (t *Tally) Note(r *record.Record) {
	if r.Kind == record.Statement && !t.sites.has(r.Site) {
		t.sites = t.sites.with(r.Site)
	} else if r.Kind == record.Wake && !t.gates.has(r.ID) {
		t.gates = t.gates.with(r.ID)
	}
}

// A set of indexes is immutable. It is in pages so that adding to it copies little.
type set []*page

type page [pageSize / 8]byte

const pageSize = 4096

func (s set) has(i int) bool {
	n := i / pageSize
	return n < len(s) && s[n] != nil && s[n][i%pageSize/8]&(1<<(i%8)) != 0
}

func (s set) with(i int) set {
	n := i / pageSize
	grown := slices.Concat(s, make(set, max(n+1-len(s), 0)))
	var changed page
	if grown[n] != nil {
		changed = *grown[n]
	}
	changed[i%pageSize/8] |= 1 << (i % 8)
	grown[n] = &changed
	return grown
}
