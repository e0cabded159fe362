// Package work runs the IDE's slow work on other goroutines, and brings each result back to its own.
package work

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"
	"time"
)

// closingTime is how long work gets to end after the IDE has.
const closingTime = 3 * time.Second

// A Group is all the work in the background.
type Group struct {
	post    func(func())
	ctx     context.Context
	cancel  context.CancelFunc
	running sync.WaitGroup
}

// NewGroup takes the way to run a function on the IDE's goroutine.
func NewGroup(post func(func())) *Group {
	g := &Group{post: post}
	g.ctx, g.cancel = context.WithCancel(context.Background())
	return g
}

// WithCancel returns a context that also ends with the group.
func (g *Group) WithCancel() (context.Context, context.CancelFunc) { return context.WithCancel(g.ctx) }

// Go runs work on another goroutine, and then what it returns, if not nil, on the IDE's.
func (g *Group) Go(work func(context.Context) (then func())) {
	g.running.Go(func() {
		defer func() {
			// Only the IDE's goroutine restores the terminal and keeps unsaved work.
			if cause := recover(); cause != nil {
				report := fmt.Sprintf("%v\n\n%s", cause, debug.Stack())
				g.post(func() { panic(report) })
			}
		}()
		if then := work(g.ctx); then != nil {
			g.post(then)
		}
	})
}

// Post runs f on the IDE's goroutine. It must be called on another.
func (g *Group) Post(f func()) { g.post(f) }

// After runs f on the IDE's goroutine, later.
func (g *Group) After(delay time.Duration, f func()) { time.AfterFunc(delay, func() { g.post(f) }) }

// EndWork cancels the work, and waits a moment for it.
func (g *Group) EndWork() {
	g.cancel()
	ended := make(chan struct{})
	go func() {
		g.running.Wait()
		close(ended)
	}()
	select {
	case <-ended:
	case <-time.After(closingTime):
	}
}

// Await waits until each channel is closed.
func Await(channels []<-chan struct{}) {
	for _, c := range channels {
		<-c
	}
}
