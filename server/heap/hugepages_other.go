//go:build !linux

package heap

import "context"

func gatherPages(context.Context) {}
