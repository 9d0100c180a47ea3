package report

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// startBrowser starts the browser that CHROME names, or one on the PATH, with no way out to the network.
func startBrowser(t *testing.T) context.Context {
	candidates := []string{os.Getenv("CHROME"), "chromium", "chromium-browser", "google-chrome", "chrome"}
	at := slices.IndexFunc(candidates, func(name string) bool { _, err := exec.LookPath(name); return err == nil })
	if at < 0 {
		t.Skip("no browser found: install chromium, or set CHROME to its path")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(candidates[at]), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"), chromedp.WSURLReadTimeout(2*time.Minute),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0)) // Chromium has no sandbox for root
	ctx, stopAllocator := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), options...)
	t.Cleanup(stopAllocator)
	ctx, stop := chromedp.NewContext(ctx)
	t.Cleanup(stop)
	require.NoError(t, chromedp.Do(ctx))
	return ctx
}

// A tab shows one page. At the end of the test the page must have logged no
// error and have asked for nothing but itself.
type tab struct {
	*testing.T
	ctx context.Context
}

func openTab(browser context.Context, t *testing.T, page string) tab {
	path := filepath.Join(t.TempDir(), "report.html")
	require.NoError(t, os.WriteFile(path, []byte(page), 0o600))
	address := (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()
	ctx, closeTab := chromedp.NewContext(browser)
	var mutex sync.Mutex
	var seen []string
	require.NoError(t, chromedp.Listen(ctx, func(event any) {
		mutex.Lock()
		defer mutex.Unlock()
		switch event := event.(type) {
		case *runtime.EventExceptionThrown:
			seen = append(seen, event.ExceptionDetails.Exception.Description)
		case *log.EventEntryAdded:
			seen = append(seen, event.Entry.Text)
		case *network.EventRequestWillBeSent:
			seen = append(seen, "request for "+filepath.Base(event.Request.URL))
		}
	}))
	t.Cleanup(func() {
		closeTab()
		mutex.Lock()
		defer mutex.Unlock()
		assert.Equal(t, []string{"request for report.html"}, seen)
	})
	limited, stop := context.WithTimeout(ctx, 2*time.Minute)
	t.Cleanup(stop)
	b := tab{t, limited}
	b.do(chromedp.EmulateViewport(1400, 1000), chromedp.Navigate(address))
	return b
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	require.NoError(b, chromedp.Do(b.ctx, steps...))
}

func evaluate[T any](b tab, format string, args ...any) T {
	b.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](fmt.Sprintf(format, args...)))
	require.NoError(b, err)
	return value
}

// click clicks with the mouse in the middle of an element.
func (b tab) click(selector string) {
	at := evaluate[[2]float64](b, `(e => (e.scrollIntoView({block: "center"}), [centre(e).x, centre(e).y]))(document.querySelector(%q))`, selector)
	b.do(chromedp.MouseClickXY(at[0], at[1]))
}

func (b tab) press(keys string) { b.do(chromedp.KeyEvent(keys)) }

func (b tab) count(selector string) int {
	return evaluate[int](b, `document.querySelectorAll(%q).length`, selector)
}

func (b tab) text(selector string) string {
	return evaluate[string](b, `document.querySelector(%q).textContent`, selector)
}

func (b tab) prefer(scheme string) {
	_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia,
		emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}})
	require.NoError(b, err)
}

// brightness returns the mean of a colour's channels, from 0 to 255.
func (b tab) brightness(selector, property string) float64 {
	return evaluate[float64](b, `getComputedStyle(document.querySelector(%q))[%q].match(/\d+/g).slice(0, 3).reduce((sum, c) => sum + c / 3, 0)`, selector, property)
}

func TestInABrowser(t *testing.T) {
	browser := startBrowser(t)
	wheel, ring := named(t, "rule4_wheel9_yes"), named(t, "rule7_antiprism6")
	ringPage := pageOf(t, ring.Graph, certificateOf(t, ring.Graph, ring.Budget, cert.Gadget))

	t.Run("a forced vertex lights its witness", func(t *testing.T) {
		b := openTab(browser, t, pageOf(t, wheel.Graph, certificateOf(t, wheel.Graph, wheel.Budget, "")))
		b.click(`#input [data-vertex="0"]`)
		assert.Equal(t, "Vertex 1 was forced into the solution by Rule 4", b.text("#note h2"))
		assert.Equal(t, 1+9, b.count("#note .cycles li"), "its own cycle as a member, and the witness")
		assert.GreaterOrEqual(t, b.count("#input .arc.is-witness"), 18)
		b.press(kb.Escape)
		assert.Empty(t, b.text("#note"))
		assert.Zero(t, b.count(".is-witness, .is-chosen"))
	})

	t.Run("a vertex lights its images, and a class its faces", func(t *testing.T) {
		b := openTab(browser, t, ringPage)
		b.click(`#reduced [data-vertex="2"]`)
		assert.Equal(t, 1, b.count("#input .is-chosen"))
		assert.Equal(t, 4, b.count("#dual .arc.is-image"))
		assert.Equal(t, 1, b.count("#merged .arc.selectable.is-image"))
		assert.Positive(t, b.count("#gadget .vertex.is-image"))
		b.click(`#merged [class*="hue-"]`)
		assert.Contains(t, b.text("#note"), "Rule 7 merged 6 faces into it")
		assert.Equal(t, 6, b.count("#dual .vertex.is-image"))
		assert.Zero(t, b.count("#gadget .is-image"))
	})

	t.Run("the keyboard reaches everything", func(t *testing.T) {
		b := openTab(browser, t, ringPage)
		b.press(strings.Repeat(kb.Tab, 5)) // the theme, the search, two zoom buttons, the first drawing
		headlines := map[string]bool{}
		for range ring.Graph.Vertices() {
			b.press("n")
			headlines[b.text("#note h2")] = true
		}
		assert.Len(t, headlines, ring.Graph.Vertices())

		const chosenX = `centre(document.querySelector("#input .is-chosen")).x`
		b.press(strings.Repeat(kb.ArrowLeft, ring.Graph.Vertices()))
		leftmost := evaluate[float64](b, chosenX)
		b.press(kb.ArrowRight)
		assert.Greater(t, evaluate[float64](b, chosenX), leftmost)

		const height = `document.querySelector("#input svg").clientHeight`
		before := evaluate[float64](b, height)
		b.press("+")
		assert.InDelta(t, 1.5*before, evaluate[float64](b, height), 30)

		b.press(kb.Escape)
		b.do(chromedp.Focus(chromedp.CSS("#chooser")))
		b.press("5")
		assert.Contains(t, b.text("#note h2"), "Vertex 5 stays")
	})

	t.Run("light and dark", func(t *testing.T) {
		b := openTab(browser, t, ringPage)
		contrast := func() float64 { return b.brightness(".vertex text", "fill") - b.brightness("svg", "backgroundColor") }
		b.prefer("light")
		assert.Less(t, contrast(), -180.0)
		b.prefer("dark")
		assert.Greater(t, contrast(), 180.0)
		b.click("#theme")
		assert.Less(t, contrast(), -180.0)
	})

	t.Run("names stay text, and fit a narrow screen", func(t *testing.T) {
		names := []string{`</script><b id="injected">`, `<img src=x onerror="throw 1">`, "<!--{{.}}&amp;\u2028" + strings.Repeat("long", 30)}
		g := named(t, "bidirected_triangle").Graph.WithNames(names)
		b := openTab(browser, t, Report{Graph: g, GraphName: names[0], CertificateName: names[2]}.written(t, certificateOf(t, g, 2, cert.Merged), formats.Objective{}))
		b.do(chromedp.EmulateViewport(340, 700))
		for v, name := range names[:2] {
			b.click(fmt.Sprintf(`#input [data-vertex="%d"]`, v))
			assert.Contains(t, b.text("#note h2"), name)
			assert.True(t, evaluate[bool](b, `document.querySelector("#note h2").getBoundingClientRect().bottom < innerHeight`), "the explanation is in sight")
		}
		assert.Zero(t, b.count("#injected, b, img"))
		assert.True(t, evaluate[bool](b, `document.documentElement.scrollWidth <= document.documentElement.clientWidth`), "the page scrolls sideways")
	})

	t.Run("the solution", func(t *testing.T) { testSolution(browser, t) })
	t.Run("a large graph", func(t *testing.T) { testLargeGraph(browser, t) })
	t.Run("names as typed", func(t *testing.T) { testNames(browser, t) })
	t.Run("the focus on a phone", func(t *testing.T) { testFocus(browser, t) })

	t.Run("a rejected certificate", func(t *testing.T) {
		b := openTab(browser, t, pageOf(t, wheel.Graph, "pdfvs-certificate 1\ninput 10 27\nloop 1\n% <b>\n"))
		b.click(`#input [data-vertex="0"]`)
		assert.Equal(t, "3  loop 1", b.text("mark"))
		assert.Zero(t, b.count("b, #solution"))
		assert.Contains(t, b.text("#note"), "Its arcs lead to")
	})
}
