package protocol

import (
	"errors"
	"fmt"
	"os"

	"bastion/world/text"
)

// ErrHungUp is the cause of a connection that the client or the network ended.
var ErrHungUp = errors.New("disconnected")

// FaultError is the cause of a connection that broke the protocol or a limit.
// Its text never holds anything that the player typed.
type FaultError struct{ cause string }

// Faultf returns a *FaultError.
func Faultf(format string, args ...any) error { return &FaultError{fmt.Sprintf(format, args...)} }

func (e *FaultError) Error() string { return e.cause }

// KickError is the cause of a connection that the server chose to end.
type KickError struct{ Reason text.Component }

// Kick returns a *KickError.
func Kick(reason text.Component) error { return &KickError{reason} }

func (e *KickError) Error() string { return e.Reason.String() }

// ioCause says what a failed read or write means for the connection.
func ioCause(err error, waitingFor string) error {
	var fault *FaultError
	switch {
	case errors.As(err, &fault):
		return err
	case errors.Is(err, os.ErrDeadlineExceeded):
		return Faultf("timed out: too slow %s", waitingFor)
	default:
		return ErrHungUp
	}
}

// farewell returns what the player is told of a cause.
func farewell(cause error) text.Component {
	var kick *KickError
	var fault *FaultError
	switch {
	case errors.As(cause, &kick):
		return kick.Reason
	case errors.As(cause, &fault):
		return text.Say("Connection dropped: %s", fault.cause)
	default:
		return text.Say("The server ran into an error. Please join again.")
	}
}
