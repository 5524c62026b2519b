package moderation

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"time"
)

const (
	// closedReports names the log of closings, whose subjects are the reports' ids.
	closedReports = "closed-reports"
	reportIDBytes = 5
)

// ReportID names a report. It is made from the report, so those of earlier versions have one too.
func ReportID(r Report) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%d %s %s", r.At.UnixMicro(), r.Name, r.Text))
	return hex.EncodeToString(sum[:reportIDBytes])
}

// ValidReportID reports whether a text has the form of a ReportID.
func ValidReportID(id string) bool {
	raw, err := hex.DecodeString(id)
	return err == nil && len(raw) == reportIDBytes
}

// ClosedReports returns who closed each of the latest reports that are closed, by id.
func (s *Service) ClosedReports() (map[string]string, error) {
	return read(s, func(v view) (map[string]string, error) { return v.closedReports(), nil })
}

// closedReports reads enough: after a report that is still listed, only the
// MaxResults before it and those after it can have been closed.
func (v view) closedReports() map[string]string {
	closers := map[string]string{}
	for _, entry := range v.db.Log(serverLog(closedReports), 2*MaxResults) {
		closers[entry.Subject] = entry.By
	}
	return closers
}

// CloseReport marks a report as dealt with. It stays in the list.
func (s *Service) CloseReport(id string, a Act) (Result, error) {
	_, err := s.change(a, func(e *edit) error {
		if !slices.ContainsFunc(e.db.Reports(time.Time{}, MaxResults), func(r Report) bool { return ReportID(r) == id }) {
			return refuse("No recent report has that id.")
		}
		if by := e.closedReports()[id]; by != "" {
			return refuse("%s has already closed that report.", by)
		}
		e.log(entryOf(id, "close-report", e.markOf(Default, e.act)), serverLog(closedReports))
		return nil
	})
	return Result{Subject: id}, err
}
