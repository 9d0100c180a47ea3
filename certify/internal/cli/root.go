// Package cli is the certify command: flags, files, messages and exit codes.
// It holds no algorithm. Each subcommand has a file of its own.
package cli

import (
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// commands lists the subcommands in the order in which help shows them.
var commands = []func(*session) *cobra.Command{
	demoCommand, kernelCommand, checkCommand, liftCommand, solveCommand, cyclesCommand, explainCommand, reportCommand,
	auditCommand, measureCommand, ruleCommand, compareCommand, infoCommand, convertCommand, genCommand,
}

// Main runs the command on the process's arguments and streams, and returns its exit code.
func Main() int {
	s := newSession(os.Stdin, os.Stdout, os.Stderr)
	ctx, stop := s.watchSignals(context.Background())
	defer stop()
	return s.finish(rootCommand(s).ExecuteContext(ctx))
}

func rootCommand(s *session) *cobra.Command {
	root := &cobra.Command{
		Use:   "certify",
		Short: "Certified kernels for Planar Directed Feedback Vertex Set",
		Long: `Certify shrinks an instance of Directed Feedback Vertex Set to a kernel, solves it
and lifts the solution, with certificates that an independent checker validates.

A file name of - is standard input or output. Results go to standard output;
summaries, warnings and progress go to standard error.

Exit codes:
  0  done
  1  a negative verdict: rejected, no solution, different answers, or a fault found
  2  wrong usage, or a file that cannot be read or written
  3  a limit: time, size, or planarity`,
		Example:           "  certify demo",
		Version:           version(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		PersistentPreRunE: refuseEmptyFlags,
	}
	cobra.EnableCommandSorting = false
	root.SetOut(s.stdout)
	root.SetErr(s.stderr)
	root.SetFlagErrorFunc(usageError)
	root.PersistentFlags().BoolVar(&s.json, "json", false, "print one JSON object in place of the result")
	for _, command := range commands {
		root.AddCommand(withUsageErrors(command(s)))
	}
	return root
}

// withUsageErrors adds the command's synopsis to its complaints about arguments.
func withUsageErrors(cmd *cobra.Command) *cobra.Command {
	if check := cmd.Args; check != nil {
		cmd.Args = func(cmd *cobra.Command, args []string) error {
			if err := check(cmd, args); err != nil {
				return usageError(cmd, err)
			}
			return nil
		}
	}
	return cmd
}

// refuseEmptyFlags keeps an unset shell variable from passing as a flag that was left out.
func refuseEmptyFlags(cmd *cobra.Command, _ []string) (err error) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		list, isList := flag.Value.(pflag.SliceValue)
		if flag.Value.Type() == "string" && flag.Value.String() == "" || isList && slices.Contains(list.GetSlice(), "") {
			err = usageError(cmd, fmt.Errorf("the value of --%s is empty", flag.Name))
		}
	})
	return err
}

// version returns the module's version, which the go command takes from the
// requested release or from the checkout's commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
