package suite

import (
	"strings"
	"sync"
)

const (
	tailBytes = 4 << 10
	tailLines = 10
)

// A tail keeps the end of what is written to it, from any goroutine.
type tail struct {
	mutex sync.Mutex
	text  []byte
}

func (t *tail) Write(text []byte) (int, error) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.text = append(t.text, text...)
	t.text = t.text[max(len(t.text)-tailBytes, 0):]
	return len(text), nil
}

func (t *tail) lines() []string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	text := strings.TrimRight(strings.ReplaceAll(string(t.text), "\r\n", "\n"), "\n")
	if text == "" {
		return nil
	}
	lines := strings.Split(text, "\n")
	return lines[max(len(lines)-tailLines, 0):]
}
