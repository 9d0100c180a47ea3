package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestProgressAppearsLateAndMakesWay(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var terminal strings.Builder
		p := &progress{terminal: &terminal}
		lineAfter := func(pause time.Duration) string {
			time.Sleep(pause)
			synctest.Wait()
			p.mutex.Lock()
			defer p.mutex.Unlock()
			return terminal.String()[strings.LastIndexByte(terminal.String(), '\r')+1:]
		}
		p.show("reading", 50, 100)
		assert.Empty(t, lineAfter(progressDelay-progressTick))
		assert.Regexp(t, `^reading +49% \|█+ +\|`, lineAfter(progressTick))
		p.show("solving", 0, 0)
		assert.Contains(t, lineAfter(progressTick), "solving")
		fmt.Fprint(&barless{p, &terminal}, "result")
		assert.Equal(t, "result", lineAfter(progressTick))
		assert.Contains(t, lineAfter(progressDelay), "solving")
		p.stop()
		assert.Empty(t, lineAfter(progressDelay))
	})
}

func TestProgressNeedsATerminal(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "log"))
	require.NoError(t, err)
	defer file.Close()
	assert.Nil(t, newProgress(file).terminal)
}
