package boardlink

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ceutui/ceutui/boardlink/internal/link"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/internal/ctext"
)

// ErrNeedsFlash is wrapped by the errors of Attach that flashing the program cures.
var ErrNeedsFlash = errors.New("the board does not run this program's debug build")

const linkBaud = link.Baud

// AttachOptions say where the board is.
type AttachOptions struct {
	Port     string
	Baud     int           // of the program's own Serial; 0 tries what the source suggests, then the usual ones
	Patience time.Duration // how long the agent may take to answer; 0 is five seconds
	Notify   func(note string)
}

// Attach connects to the agent in a running board, which must hold this very firmware.
// The context covers only connecting.
func Attach(ctx context.Context, f *Firmware, o AttachOptions) (debugger.Board, error) {
	if f.agent == nil {
		return nil, errors.New("a release build has no debug agent to attach to")
	}
	options := link.Options{
		Port: o.Port, Rates: f.rates, BootTime: bootTime, Hush: f.Board.chip.hush,
		Patience: cmp.Or(o.Patience, 5*time.Second), Notify: o.Notify,
	}
	if o.Baud != 0 {
		options.Rates = []int{o.Baud}
	}
	if o.Notify == nil {
		options.Notify = func(string) {}
	}
	l, err := link.Dial(ctx, *f.agent, options)
	switch {
	case errors.Is(err, link.ErrOtherFirmware):
		return nil, fmt.Errorf("%w: the firmware on %s was built from other source, or with other options\nhint: upload it with `ceutui flash`", ErrNeedsFlash, o.Port)
	case errors.Is(err, link.ErrNoAgent):
		return nil, fmt.Errorf("%w: no debug agent answers on %s\nhint: upload it with `ceutui flash`, without --release; "+
			"the agent answers only between reactions, and at the program's own rate (--baud)", ErrNeedsFlash, o.Port)
	case err != nil:
		return nil, err
	}
	return l, nil
}

var serialBegin = regexp.MustCompile(`\bSerial \)? ?\. begin \)? ?\( [( ]*(\d+)`)

// codeOnly is the tokens of some C with a space between them, and without its strings.
func codeOnly(c string) string {
	return strings.Join(slices.DeleteFunc(ctext.Code(c), func(token string) bool { return strings.HasSuffix(token, `"`) }), " ")
}

// rates lists the baud rates at which the program may have left its port, the likeliest first.
func (b *binding) rates() (rates []int) {
	var candidates []int
	for _, match := range serialBegin.FindAllStringSubmatch(codeOnly(b.out.C), -1) {
		rate, _ := strconv.Atoi(match[1])
		candidates = append(candidates, rate)
	}
	if b.stdio || b.serialInput {
		candidates = append(candidates, 9600)
	}
	for _, rate := range append(candidates, linkBaud, 9600, 57600, 38400, 19200) {
		if rate > 0 && !slices.Contains(rates, rate) {
			rates = append(rates, rate)
		}
	}
	return rates
}
