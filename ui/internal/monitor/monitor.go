// Package monitor is the pane that tails a serial device.
package monitor

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"time"

	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

const (
	// defaultBaud is what an Arduino program uses unless it says otherwise.
	defaultBaud = 9600

	keptLines   = 5000
	longestLine = 4096
	readEvery   = 25 * time.Millisecond // a fast device must not ask for a frame per byte
)

// Dial opens the device. It calls notify when the device goes away or comes back.
type Dial func(ctx context.Context, baud int, notify func(note string)) (io.ReadWriteCloser, error)

type line struct {
	at   time.Time
	role draw.Role // Plain for the device's own text
	text []byte
	open bool // its end has yet to come
}

// A Pane holds the port from Connect to Disconnect.
type Pane struct {
	pane.List
	Baud int

	dial       Dial
	lines      []line
	timestamps bool
	sideways   pane.Sideways
	port       io.Writer          // nil until it is open
	cancel     context.CancelFunc // nil while disconnected
	released   chan struct{}      // closed when the last connection has let go of the port
}

// New makes the pane, disconnected.
func New(dial Dial, baud int) *Pane {
	p := &Pane{dial: dial, Baud: baud, released: make(chan struct{})}
	if baud <= 0 {
		p.Baud = defaultBaud
	}
	close(p.released)
	p.List = pane.List{Rows: p.rows, Tail: true, Empty: func(*pane.Context) string {
		if p.Connected() {
			return "The device has sent nothing so far."
		}
		return "Not connected. M opens the serial port."
	}}
	return p
}

// Relevant implements pane.Relevant.
func (p *Pane) Relevant(*pane.Context) bool { return p.Connected() || len(p.lines) > 0 }

// Connected reports whether the pane holds the port, or is about to.
func (p *Pane) Connected() bool { return p.cancel != nil }

// Disconnect gives the port up. The channel is closed when that is done.
func (p *Pane) Disconnect() <-chan struct{} {
	if p.cancel != nil {
		p.cancel()
		p.cancel, p.port = nil, nil
		p.add(draw.Dim, "disconnected")
	}
	return p.released
}

// Connect opens the port, again if it is open, once the channels of its other users are closed.
func (p *Pane) Connect(host pane.Host, users ...<-chan struct{}) {
	users = append(slices.Clip(users), p.Disconnect())
	ctx, cancel := context.WithCancel(context.Background())
	released, baud := make(chan struct{}), p.Baud
	p.cancel, p.released = cancel, released
	post := func(f func()) {
		host.Post(func() {
			if ctx.Err() == nil {
				f()
			}
		})
	}
	host.Go(func(ide context.Context) func() {
		defer close(released)
		defer context.AfterFunc(ide, cancel)()
		for _, user := range users {
			<-user
		}
		err := p.tail(ctx, baud, post)
		post(func() {
			cancel()
			p.cancel, p.port = nil, nil
			p.add(draw.Error, "not connected")
			host.Fail(err)
		})
		return nil
	})
}

// tail reads until the port fails or ctx ends. It touches the pane only through post.
func (p *Pane) tail(ctx context.Context, baud int, post func(func())) error {
	port, err := p.dial(ctx, baud, func(note string) { post(func() { p.add(draw.Warning, note) }) })
	if err != nil {
		return err
	}
	defer port.Close()
	defer context.AfterFunc(ctx, func() { _ = port.Close() })()
	post(func() {
		p.port = port
		p.add(draw.Dim, fmt.Sprintf("connected at %d baud", baud))
	})
	buffer := make([]byte, 64<<10)
	for {
		n, err := port.Read(buffer)
		data, at := bytes.Clone(buffer[:n]), time.Now()
		post(func() { p.receive(data, at) })
		if err != nil {
			return fmt.Errorf("the serial port closed: %w", err)
		}
		time.Sleep(readEvery)
	}
}

func (p *Pane) receive(data []byte, at time.Time) {
	for _, b := range data {
		if len(p.lines) == 0 || !p.lines[len(p.lines)-1].open {
			p.push(line{at: at, open: true})
		}
		last := &p.lines[len(p.lines)-1]
		if b != '\n' && b != '\r' {
			last.text = append(last.text, b)
		}
		last.open = b != '\n' && len(last.text) < longestLine
	}
}

func (p *Pane) add(role draw.Role, note string) {
	p.push(line{at: time.Now(), role: role, text: []byte("· " + note)})
}

func (p *Pane) push(l line) {
	p.lines = append(p.lines[max(0, len(p.lines)+1-keptLines):], l)
	p.Grew()
}

func (p *Pane) rows(c *pane.Context, from, n int) (rows []pane.Row, total int) {
	for _, l := range pane.Window(p.lines, from, n) {
		left := draw.Text(draw.Plain, " ")
		if p.timestamps {
			left = left.Add(draw.Dim, l.at.Format("15:04:05.000 "))
		}
		rows = append(rows, pane.Row{Left: left.Add(l.role, p.sideways.Cut(c, string(l.text)))})
	}
	return rows, len(p.lines)
}

// View implements pane.Pane.
func (p *Pane) View(c *pane.Context) []string {
	p.sideways.Begin(c)
	return p.List.View(c)
}

// Note implements pane.Noter.
func (p *Pane) Note(*pane.Context) draw.Line {
	if !p.Connected() {
		return draw.Text(draw.Dim, " not connected ")
	}
	return draw.Text(draw.Success, fmt.Sprintf(" %d baud ", p.Baud))
}

// Bindings implements pane.Pane.
func (p *Pane) Bindings(c *pane.Context) []pane.Binding {
	send := pane.Binding{Keys: []string{"enter"}, Label: "send", Help: "Send a line to the device", Run: func() {
		c.Ask("send: ", "", func(text string) { p.send(c, text) })
	}}
	if p.port == nil {
		send.Disabled = "the monitor is not connected: M connects it"
	}
	keys := []pane.Binding{
		send,
		{Keys: []string{"u"}, Label: "baud", Help: "Change the baud rate", Run: func() {
			c.Ask("baud rate: ", strconv.Itoa(p.Baud), func(rate string) { c.Run("monitor", rate) })
		}},
		{Keys: []string{"t"}, Label: "times", Help: "Show or hide timestamps", Run: func() { p.timestamps = !p.timestamps }},
		{Keys: []string{"x"}, Label: "clear", Help: "Clear the lines", Run: func() { p.lines = nil }},
	}
	return append(append(keys, p.List.Bindings(c)...), p.sideways.Bindings(c)...)
}

func (p *Pane) send(host pane.Host, text string) {
	port := p.port
	host.Go(func(context.Context) func() {
		err := io.ErrClosedPipe
		if port != nil {
			_, err = io.WriteString(port, text+"\n")
		}
		return func() {
			if err != nil {
				host.Fail(err)
			} else {
				p.add(draw.Accent2, "sent "+text)
			}
		}
	})
}
