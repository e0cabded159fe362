package suite

import (
	"context"
	"sync"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/coverage"
	"github.com/ceutui/ceutui/debugger/record"
)

// A counter tallies the records of all the runs of one program. A script that restarts it, or gives
// it an input in the past, makes several, and a view knows only its own.
type counter struct {
	info  *debuginfo.Program
	mutex sync.Mutex
	tally coverage.Tally
}

// countCoverage returns a source whose runs go through a new counter.
func countCoverage(src debugger.Source) (*counter, debugger.Source) {
	c, start := &counter{info: src.Info}, src.Start
	src.Start = func(ctx context.Context) (debugger.Target, error) {
		target, err := start(ctx)
		if err != nil {
			return nil, err
		}
		return countedTarget{target, c}, nil
	}
	return c, src
}

// count leaves it to the debugger to say what is wrong with a record.
func (c *counter) count(records []byte) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	var r record.Record
	for len(records) > 0 {
		size, err := record.Decode(records, &r)
		unknown := r.Kind == record.Statement && r.Site >= len(c.info.Sites) || r.Kind == record.Wake && r.ID >= len(c.info.Gates)
		if err != nil || unknown {
			return
		}
		c.tally.Note(&r)
		records = records[size:]
	}
}

func (c *counter) reached() coverage.Tally {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return c.tally
}

type countedTarget struct {
	debugger.Target
	counter *counter
}

func (t countedTarget) Receive() ([]byte, error) {
	records, err := t.Target.Receive()
	t.counter.count(records)
	return records, err
}
