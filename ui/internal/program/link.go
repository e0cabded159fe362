package program

import (
	"context"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/ui/internal/work"
)

// A link is a session from the start of its build to its end.
type link struct {
	board   bool
	session *debugger.Session
	cancel  context.CancelFunc
	closed  chan struct{} // closed once the session has let go of its process or port
}

// close ends a link, which may be nil, without waiting.
func (l *link) close() {
	if l != nil {
		l.cancel()
	}
}

func (l *link) onBoard() bool { return l != nil && l.board }

// Start makes a session for a file.
type Start func(ctx context.Context, path string) (*debugger.Session, error)

// Connect starts a session on the host. The one before stays until it is ready.
func (p *Program) Connect(start Start) { p.connect(start, false, nil) }

// Attach is Connect for a board, once the others have let go of its port.
func (p *Program) Attach(start Start, after []<-chan struct{}) { p.connect(start, true, after) }

func (p *Program) connect(start Start, board bool, after []<-chan struct{}) {
	ctx, cancel := p.work.WithCancel()
	l := &link{board: board, cancel: cancel, closed: make(chan struct{})}
	p.opening.close()
	p.opening = l
	path, breakpoints := p.path, p.saved.Breakpoints
	p.work.Go(func(context.Context) func() {
		defer close(l.closed)
		work.Await(after)
		session, err := start(ctx, path)
		if err != nil {
			return func() { p.fail(l, err) }
		}
		defer session.Close()
		lost := restore(ctx, session, breakpoints)
		p.work.Post(func() { p.adopt(l, session, lost) })
		for {
			select {
			case <-ctx.Done():
				return nil
			case _, open := <-session.Changed():
				if !open {
					return nil
				}
				p.work.Post(p.Refresh)
			}
		}
	})
}

func (p *Program) adopt(l *link, session *debugger.Session, lost error) {
	if l != p.opening {
		return
	}
	if p.link != nil {
		p.drop("")
	}
	l.session = session
	p.link, p.opening = l, nil
	p.Refresh()
	p.events.Started(lost)
}

func (p *Program) fail(l *link, err error) {
	if l == p.opening {
		l.close()
		p.opening, p.Failure = nil, err.Error()
		p.events.Failed(err)
	}
}

func (p *Program) drop(why string) {
	p.link.close()
	p.link, p.view, p.Failure = nil, nil, why
	p.events.Ended()
}

// Detach ends any session on a board. The port is free once the channels are closed.
func (p *Program) Detach(why string) (users []<-chan struct{}) {
	if l := p.opening; l.onBoard() {
		l.close()
		p.opening, p.Failure, users = nil, why, append(users, l.closed)
	}
	if l := p.link; l.onBoard() {
		p.drop(why)
		users = append(users, l.closed)
	}
	return users
}

// Refresh takes the session's latest view.
func (p *Program) Refresh() {
	if p.link == nil {
		return
	}
	if before, now := p.view, p.link.session.View(); now != before {
		p.view = now
		p.events.Moved(before)
	}
}
