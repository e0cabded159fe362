package ui

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"regexp"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/ceutui/ceutui/debugger"
)

// bench is a Backend with a pretended board, whose one port takes one user at a time.
type bench struct {
	host
	port    sync.Mutex
	flashed atomic.Bool
}

var errBusy = errors.New("the port is busy")

func (b *bench) Attach(ctx context.Context, path string, _ func(string)) (*debugger.Session, error) {
	if !b.port.TryLock() {
		return nil, errBusy
	}
	defer b.port.Unlock()
	if !b.flashed.Load() {
		return nil, FirmwareError{errors.New("the board runs other source")}
	}
	return b.Open(ctx, path)
}

func (b *bench) Flash(_ context.Context, _ string, progress func(string, int)) (string, error) {
	if !b.port.TryLock() {
		return "", errBusy
	}
	defer b.port.Unlock()
	progress("writing", 50)
	b.flashed.Store(true)
	return "900 bytes", nil
}

type cable struct {
	net.Conn
	release func()
}

func (c cable) Close() error {
	defer c.release()
	return c.Conn.Close()
}

// Monitor leads to a device that greets, and then echoes lines.
func (b *bench) Monitor(_ context.Context, baud int, _ func(string)) (io.ReadWriteCloser, error) {
	if !b.port.TryLock() {
		return nil, errBusy
	}
	ours, device := net.Pipe()
	go func() {
		fmt.Fprintf(device, "hello\x1b[2J at %d\r\n", baud)
		for lines := bufio.NewScanner(device); lines.Scan(); {
			fmt.Fprintf(device, "got %s\n", lines.Text())
		}
	}()
	return cable{ours, sync.OnceFunc(b.port.Unlock)}, nil
}

func TestOtherFirmwareIsAnOfferToFlash(t *testing.T) {
	u := starts(t, Options{Path: workspace(t, "counter.ceu"), Backend: &bench{}, Attach: true})
	u.sees("Flash the board?", "the board runs other source").types("y").sees("flashing: writing 50%").sees("Flashed: 900 bytes", "paused")
	u.types("M").sees("the debugger has the port")
	u.types("A").sees("Detached", "paused")
}

func TestMonitorGivesThePortUpForAnUpload(t *testing.T) {
	u := starts(t, Options{Path: workspace(t, "counter.ceu"), Backend: &bench{}})
	u.types("M").sees(`hello\x1b[2J at 9600`).types("enter", "ping", "enter").sees("got ping")
	if !regexp.MustCompile(`\d\d:\d\d:\d\d\.\d{3} got ping`).MatchString(u.types("t").screen()) {
		t.Errorf("no timestamps:\n%s", u.screen())
	}
	u.types("u", "ctrl+u", "115200", "enter").sees("at 115200", "115200 baud")
	u.types("x", "F").sees("Flashed", `hello\x1b[2J at 115200`)
}

func TestNoBoardLeavesTheHostRunAlone(t *testing.T) {
	u := debugs(t, "counter.ceu").commands("emit ADD 1")
	for _, key := range []string{"A", "F", "M"} {
		u.types(key).sees("no board was found", "total = 1")
	}
}

func TestANoticeSaysThatTheBoardRunsAnOlderProgram(t *testing.T) {
	board := &bench{}
	board.flashed.Store(true)
	u := starts(t, Options{Path: workspace(t, "counter.ceu"), Backend: board, Attach: true}).sees("paused")
	u.types("e", "end", " // new", "ctrl+s", "esc").sees("old build", "F flashes")
	u.types("F").sees("Flashed", "paused").loses("old build")
}
