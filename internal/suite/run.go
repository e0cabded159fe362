package suite

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"sync"
	"sync/atomic"
	"time"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/coverage"
)

// coverBudget is the memory for a history that is there only because coverage needs records.
const coverBudget = 8 << 20

// A Runner runs tests.
type Runner struct {
	// Build builds a program that prints to output; if that is nil, what it prints arrives as records.
	Build   func(ctx context.Context, path string, output io.Writer) (debugger.Source, error)
	Jobs    int
	Timeout time.Duration // for each test, once it is built; 0 for none
	Cover   bool
}

// A Result is how a test went.
type Result struct {
	Test
	Err    error // nil if it passed
	Took   time.Duration
	Output []string // the last lines that it printed

	info    *debuginfo.Program // nil if it did not start
	reached coverage.Tally
}

// Run runs tests in parallel, and yields their results in order. When ctx ends, so do the results.
// No program outlives the loop.
func (r Runner) Run(ctx context.Context, tests []Test) iter.Seq[Result] {
	return func(yield func(Result) bool) {
		var workers sync.WaitGroup
		defer workers.Wait()
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()

		results := make([]chan Result, len(tests))
		for i := range results {
			results[i] = make(chan Result, 1)
		}
		var taken atomic.Int64
		for range min(max(r.Jobs, 1), len(tests)) {
			workers.Go(func() {
				for i := taken.Add(1) - 1; i < int64(len(tests)) && ctx.Err() == nil; i = taken.Add(1) - 1 {
					results[i] <- r.runOne(ctx, tests[i])
				}
			})
		}
		for _, pending := range results {
			select {
			case result := <-pending:
				if ctx.Err() != nil || !yield(result) {
					return
				}
			case <-ctx.Done():
				return
			}
		}
	}
}

func (r Runner) runOne(ctx context.Context, test Test) Result {
	began, output := time.Now(), new(tail)
	result := Result{Test: test}
	result.Err = r.play(ctx, &result, output)
	result.Took, result.Output = time.Since(began), output.lines()
	return result
}

func (r Runner) play(ctx context.Context, result *Result, output io.Writer) error {
	script, err := debugger.ReadScript(result.Script)
	if err != nil {
		return err
	}
	batch := debugger.Batch{Script: script, Stdout: output, Stderr: output}
	if batch.Recorded() {
		output = nil
	} else if r.Cover {
		output, batch.Budget = nil, coverBudget
	}
	src, err := r.Build(ctx, result.Program, output)
	if err != nil {
		return err
	}
	var count *counter
	if batch.Cover = r.Cover; r.Cover {
		count, src = countCoverage(src)
	}
	err = r.runBatch(ctx, batch, src)
	if count != nil {
		result.info, result.reached = src.Info, count.reached()
	}
	return err
}

func (r Runner) runBatch(ctx context.Context, batch debugger.Batch, src debugger.Source) error {
	if r.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, r.Timeout)
		defer cancel()
	}
	view, err := batch.Run(ctx, src)
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return fmt.Errorf("it was still running after %s; --timeout sets that", r.Timeout)
	case err != nil:
		return err
	case view.Fault() != nil:
		return view.Fault()
	}
	return nil
}
