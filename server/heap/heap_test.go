package heap

import (
	"slices"
	"testing"
)

const mb = 1 << 20

func TestRoomFollowsTheHeapAndItsChurn(t *testing.T) {
	for _, tc := range []struct {
		live, rate uint64
		want       int
	}{
		{0, 0, 100}, {3 * mb, 0, 100}, {20 * mb, mb, 30}, {20 * mb, 5 * mb, 50}, {20 * mb, 500 * mb, 100},
		{128 * mb, 500 * mb, 50}, {700 * mb, 500 * mb, 20}, {700 * mb, 0, 10},
	} {
		if got, _ := new(pacer).second(reading{live: tc.live, allocated: tc.rate}); got != tc.want {
			t.Errorf("%d MB live and %d MB a second: GOGC is %d, want %d", tc.live/mb, tc.rate/mb, got, tc.want)
		}
	}
}

func TestMemoryIsGivenBackOnceAfterEachBusySpell(t *testing.T) {
	var p pacer
	var allocated uint64
	var releases []int
	for second, rate := range []uint64{9 * mb, 0, 0, 9 * mb, 0, 0, 0, 0, 0, 0, 9 * mb, 1000, 1000, 1000, 1000} {
		allocated += rate
		if _, release := p.second(reading{live: 50 * mb, allocated: allocated}); release {
			releases = append(releases, second)
		}
	}
	if !slices.Equal(releases, []int{6, 13}) {
		t.Errorf("given back in seconds %v", releases)
	}
}

func TestABusyServerGivesBackWhatABurstLeft(t *testing.T) {
	var p pacer
	var releases []int
	for second, held := range []uint64{56, 56, 56, 56, 56, 56, 100, 100, 100, 100, 100, 100, 56} {
		if _, release := p.second(reading{live: 50 * mb, allocated: uint64(second+1) * mb, held: held * mb}); release {
			releases = append(releases, second)
		}
	}
	if !slices.Equal(releases, []int{6, 11}) {
		t.Errorf("given back in seconds %v", releases)
	}
}

func TestAnOwnersSettingIsLeftAlone(t *testing.T) {
	for _, name := range []string{"GOGC", "GOMEMLIMIT"} {
		t.Run(name, func(t *testing.T) {
			t.Setenv(name, "off")
			Tend(t.Context()) // It would run until the test has timed out.
		})
	}
}
