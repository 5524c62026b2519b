package auth

import (
	"slices"
	"sync"
	"testing"
	"testing/synctest"

	"bastion/security/internal/fair"
)

func TestAFamiliarSourceWaitsForOneStrangerAtMost(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := &Service{pool: fair.NewPool(1, ErrBusy), strangers: fair.NewPool(1, ErrBusy)}
		var order []string
		var jobs sync.WaitGroup
		proceed := make(chan struct{})
		queue := func(from string, familiar bool) {
			jobs.Go(func() {
				_ = s.inTurn(t.Context(), SourceOf(ip(from)), familiar, func() error {
					<-proceed
					order = append(order, from)
					return nil
				})
			})
			synctest.Wait()
		}
		for i := range 20 {
			queue(stranger(i), false)
		}
		queue(home, true)
		close(proceed)
		jobs.Wait()
		if len(order) != 21 || slices.Index(order, home) != 1 {
			t.Errorf("the order was %v", order)
		}
	})
}
