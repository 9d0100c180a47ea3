package cli

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"
)

const moduleRoot = "../../.."

var (
	consoleBlock = regexp.MustCompile("(?ms)^```console\n(.*?)^```")
	exitComment  = regexp.MustCompile(`# exits (\d)$`)
)

// TestDocs runs the console blocks of each page in one empty folder, in their order. A command must
// exit 0, or as its comment "# exits N" says, and must print each line that is shown below it.
func TestDocs(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the commands in the docs need sh")
	}
	pages, err := filepath.Glob(filepath.Join(moduleRoot, "docs", "*.md"))
	require.NoError(t, err)
	folder := t.TempDir()
	for _, page := range append(pages, filepath.Join(moduleRoot, "README.md")) {
		text, err := os.ReadFile(page)
		require.NoError(t, err)
		if script := scriptOf(string(text)); script != "" {
			name := strings.TrimSuffix(filepath.Base(page), ".md") + ".txtar"
			require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(script), 0o600))
		}
	}
	testscript.Run(t, testscript.Params{Dir: folder, Setup: func(env *testscript.Env) error {
		return os.CopyFS(filepath.Join(env.WorkDir, "docs"), os.DirFS(filepath.Join(moduleRoot, "docs")))
	}})
}

func scriptOf(page string) string {
	quote := func(text string) string { return "'" + strings.ReplaceAll(text, "'", "''") + "'" }
	var script strings.Builder
	for _, block := range consoleBlock.FindAllStringSubmatch(page, -1) {
		for line := range strings.Lines(block[1]) {
			line = strings.TrimSuffix(line, "\n")
			command, isCommand := strings.CutPrefix(line, "$ ")
			if !isCommand {
				// An ellipsis stands for anything.
				fmt.Fprintf(&script, "stdout %s\n", quote("^"+strings.ReplaceAll(regexp.QuoteMeta(line), "…", ".*")+"$"))
				continue
			}
			code := "0"
			if comment := exitComment.FindStringSubmatch(command); comment != nil {
				code = comment[1]
			}
			if strings.HasPrefix(command, "python3 ") {
				script.WriteString("[!exec:python3] skip 'python3 is not installed'\n")
			}
			fmt.Fprintf(&script, "exec sh -c %s sh %s\n", quote(`(eval "$1") 2>&1; test $? = `+code), quote(command))
		}
	}
	return script.String()
}
