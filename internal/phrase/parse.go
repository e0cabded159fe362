package phrase

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
)

// maxTime keeps times within a time.Duration.
const maxTime = math.MaxInt64 / 1000

var timePart = regexp.MustCompile(`^(\d+(?:\.\d+)?) *(h|min|ms|s|us) *`)

// ParseTime reads a time such as 1s500ms, in microseconds.
func ParseTime(text string) (uint64, error) {
	var total float64
	for rest := text; ; {
		m := timePart.FindStringSubmatch(rest)
		if m == nil {
			return 0, fmt.Errorf("%q is not a time: write it like 1s500ms, with h, min, s, ms or us", text)
		}
		count, _ := strconv.ParseFloat(m[1], 64) // too large a number is infinite
		total += math.Round(count * float64(TimeUnit(m[2])))
		if total > maxTime {
			return 0, fmt.Errorf("%s is too long a time", text)
		}
		if rest = rest[len(m[0]):]; rest == "" {
			return uint64(total), nil
		}
	}
}
