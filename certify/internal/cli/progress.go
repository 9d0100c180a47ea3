package cli

import (
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	// progressDelay is how long work goes on, or the terminal stays quiet, before a bar appears.
	progressDelay = 500 * time.Millisecond
	progressTick  = 100 * time.Millisecond
)

// A progress shows a stage's name and a bar on a terminal. Anywhere else it does nothing.
type progress struct {
	terminal io.Writer // nil if there is none

	mutex       sync.Mutex
	stage       string // empty while there is nothing to show
	done, total int64
	timer       *time.Timer
	bar         *progressbar.ProgressBar // nil while hidden
}

func newProgress(stderr *os.File) *progress {
	if !term.IsTerminal(int(stderr.Fd())) || os.Getenv("TERM") == "dumb" {
		return &progress{}
	}
	return &progress{terminal: stderr}
}

// show states how far the work is. A total of 0 means unknown. It is cheap, and
// any goroutine may call it.
func (p *progress) show(stage string, done, total int64) {
	if p.terminal == nil {
		return
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if total != p.total {
		p.hide()
	}
	p.stage, p.done, p.total = stage, done, total
	if p.timer == nil {
		p.timer = time.AfterFunc(progressDelay, p.draw)
	}
}

// stop removes the bar until the next show.
func (p *progress) stop() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.hide()
	p.stage = ""
}

func (p *progress) draw() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.timer.Reset(progressTick)
	if p.stage == "" {
		return
	}
	// One more than the total keeps the library from treating the bar as finished.
	limit := p.total + 1
	if p.total == 0 {
		limit = -1
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions64(limit, progressbar.OptionSetWriter(p.terminal), progressbar.OptionSetWidth(24),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false), progressbar.OptionSetSpinnerChangeInterval(0))
	}
	_ = p.bar.Set64(min(p.done, p.total))
	p.bar.Describe(p.stage)
}

func (p *progress) hide() {
	if p.bar != nil {
		_ = p.bar.Clear()
		p.bar = nil
	}
}

// around returns a writer to stream that never shares a line with the bar.
func (p *progress) around(stream *os.File) io.Writer {
	if p.terminal == nil || !term.IsTerminal(int(stream.Fd())) {
		return stream
	}
	return &barless{p, stream}
}

type barless struct {
	progress *progress
	stream   io.Writer
}

func (w *barless) Write(text []byte) (int, error) {
	p := w.progress
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.hide()
	if p.timer != nil {
		p.timer.Reset(progressDelay)
	}
	return w.stream.Write(text)
}
