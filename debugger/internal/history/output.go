package history

import (
	"bytes"
	"sort"

	"github.com/ceutui/ceutui/debugger/record"
)

// longLine is where a line of output is broken, so that drawing one stays cheap.
const longLine = 4096

// A Piece is part of one line of output.
type Piece struct {
	At   int64
	Line int
	Kind record.Kind // Text, Output, Gap or Full
	ID   int         // the stream, event or site
	Data string      // with the newline, if it ends the line
}

func (p *Piece) cost() int64 { return int64(len(p.Data)) + 64 }

// A lineCounter numbers the lines of output.
type lineCounter struct {
	next   int
	stream int // of the unfinished line; 0 when there is none
	length int
}

func (h *History) note(r *record.Record) {
	switch r.Kind {
	case record.Reaction:
		h.booted = h.booted || r.Sub == record.CauseBoot && !h.Trimmed
	case record.Text:
		for line := range bytes.Lines(r.Data) {
			for ; len(line) > longLine; line = line[longLine:] {
				h.addText(r.Sub, line[:longLine])
			}
			h.addText(r.Sub, line)
		}
	case record.Output:
		h.addLine(r.Kind, r.ID, r.Data)
	case record.Full:
		h.addLine(r.Kind, r.Site, nil)
	case record.Gap:
		h.addLine(r.Kind, 0, r.Data)
		h.Gaps = append(h.Gaps, h.Head.Reaction.Number)
	}
}

func (h *History) addText(stream int, text []byte) {
	c := &h.lines
	if c.stream != stream+1 || c.length >= longLine {
		*c = lineCounter{next: c.next + 1, stream: stream + 1}
	}
	h.add(record.Text, stream, text)
	if c.length += len(text); bytes.HasSuffix(text, []byte("\n")) {
		c.stream = 0
	}
}

func (h *History) addLine(kind record.Kind, id int, data []byte) {
	h.lines = lineCounter{next: h.lines.next + 1}
	h.add(kind, id, data)
}

func (h *History) add(kind record.Kind, id int, data []byte) {
	p := Piece{At: h.Head.At, Line: h.lines.next, Kind: kind, ID: id, Data: string(data)}
	h.output, h.outputCost = append(h.output, p), h.outputCost+p.cost()
}

// Output returns what was printed after one moment and up to another.
func (l *Log) Output(after, upTo int64) []Piece {
	find := func(at int64) int {
		return sort.Search(len(l.output), func(i int) bool { return l.output[i].At > at })
	}
	from := find(after)
	return l.output[from:max(from, find(upTo))]
}
