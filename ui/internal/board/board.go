// Package board keeps the turns that the debugger, the monitor and an upload take at a board's one serial port.
package board

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ceutui/ceutui/ui/internal/work"
)

// Flash builds and uploads a program. The percentage of a step that has none is -1.
type Flash func(ctx context.Context, progress func(step string, percent int)) (summary string, err error)

// A Board is used on the IDE's goroutine.
type Board struct {
	work     *work.Group
	leaving  []<-chan struct{}
	progress string
	cancel   context.CancelFunc // nil when there is no upload
}

// New returns a board whose port is free.
func New(group *work.Group) *Board { return &Board{work: group} }

// Leaves notes users who were told to give the port up. Each closes its channel when it has.
func (b *Board) Leaves(users ...<-chan struct{}) {
	b.leaving = append(slices.DeleteFunc(b.leaving, isClosed), users...)
}

func isClosed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

// Leaving is what the port's next user must wait for.
func (b *Board) Leaving() []<-chan struct{} { return slices.Clone(b.leaving) }

// Uploading reports whether an upload is under way.
func (b *Board) Uploading() bool { return b.cancel != nil }

// Progress says how far the upload has come.
func (b *Board) Progress() string { return b.progress }

// Upload flashes once the port is free.
func (b *Board) Upload(flash Flash, done func(summary string, err error)) {
	ctx, cancel := b.work.WithCancel()
	b.progress, b.cancel = "flashing…", cancel
	users := b.Leaving()
	b.work.Go(func(context.Context) func() {
		defer cancel()
		work.Await(users)
		summary, err := flash(ctx, func(step string, percent int) {
			if percent >= 0 {
				step += fmt.Sprintf(" %d%%", percent)
			}
			b.work.Post(func() { b.progress = "flashing: " + step })
		})
		if err != nil && ctx.Err() != nil {
			err = errors.New("the upload was stopped")
		}
		return func() {
			b.progress, b.cancel = "", nil
			done(summary, err)
		}
	})
}

// Stop ends the upload, if there is one.
func (b *Board) Stop() {
	if b.cancel != nil {
		b.cancel()
	}
}
