package engine

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/ceutui/ceutui/debugger/internal/compare"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/run"
	"github.com/ceutui/ceutui/debugger/internal/runs"
	"github.com/ceutui/ceutui/debugger/op"
)

// A replayer serves a request that starts a run, or goes from one to another.
type replayer struct {
	*engine
	*request
}

// start makes a new run the current one. If that fails, nothing changes.
func (p replayer) start(ctx context.Context, build *runs.Build, origin model.Origin, forkedAt int) error {
	r, err := run.Start(ctx, build.Source, p.config.Budget, false)
	if err != nil && ctx.Err() != nil {
		return ctx.Err()
	} else if err != nil {
		return &model.Failure{Err: err}
	}
	p.run().Drain()
	p.runs.Add(r, build, origin, forkedAt)
	p.forget()
	return nil
}

// forget drops what the engine knows of the run that was current.
func (p replayer) forget() {
	p.movedFrom, p.stop, p.inC, p.lookout = nil, model.Stop{}, false, 0
	p.script, p.echo.upTo = model.ScriptStatus{}, p.run().Cursor.At()
}

// rebind takes the breakpoints, which name the sites and addresses of another run, along to the current one.
func (p replayer) rebind(from *runs.Node) {
	ed := compare.NewEdit(from.Build.Source.Info, p.run().Build.Source.Info)
	p.breaks.Rebind(p.machine(), ed.Follow, func(b model.Breakpoint, err error) {
		p.report(op.BreakpointLost{Breakpoint: b, Cause: model.Printable(err)})
	})
}

func (p replayer) restart() error {
	old := p.run()
	if err := p.start(p.ctx, p.latest, model.Restarted, 0); err != nil {
		return err
	}
	err := p.toFirstStop(p.ctx)
	p.movedFrom = nil
	p.rebind(old)
	p.report(p.stopped())
	return err
}

func (p replayer) switchRun(number int) error {
	old := p.run()
	n, err := p.runs.Find(number)
	if err != nil {
		return err
	}
	if n != old {
		old.Drain()
		p.runs.Switch(n)
		p.forget()
		p.rebind(old)
	}
	described := n.Describe()
	described.Current = true
	p.report(op.Switched{Run: described})
	p.report(p.stopped())
	return nil
}

func (p replayer) compareRuns(o op.Compare) error {
	b, err := p.runs.Find(cmp.Or(o.B, p.run().Number()))
	if err != nil {
		return err
	}
	if o.A = cmp.Or(o.A, b.Describe().Parent); o.A == 0 {
		return fmt.Errorf("run %d comes from no other: name the run to compare it with", b.Number())
	}
	a, err := p.runs.Find(o.A)
	if err != nil {
		return err
	}
	p.run().Drain()
	ctx, end := p.work()
	defer end()
	p.report(op.Compared{Comparison: p.compare(ctx, a, b)})
	return nil
}

func (p replayer) compare(ctx context.Context, a, b *runs.Node) model.Comparison {
	total, began := min(a.History.Reaction, b.History.Reaction), time.Now()
	c := compare.Histories(ctx, a.History, b.History, func(reaction int) {
		p.progress = model.Progress{Activity: model.Comparing, Done: reaction, Total: total}
		if p.frameIsDue() && time.Since(began) >= run.FrameTime {
			p.publish()
		}
	})
	c.A, c.B = a.Number(), b.Number()
	return c
}

// work begins a long activity, which a pause can cancel although no request is served meanwhile.
func (p replayer) work() (ctx context.Context, end func()) {
	ctx, cancel := context.WithCancel(p.ctx)
	p.session.activity.Store(&cancel)
	return ctx, func() {
		p.session.activity.Store(nil)
		cancel()
		p.progress = model.Progress{}
	}
}
