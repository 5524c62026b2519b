package webhook

import (
	"bytes"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"strconv"
	"time"
)

const (
	requestTimeout = 10 * time.Second
	maxRetryAfter  = time.Hour
	maxHeaderBytes = 32 << 10
)

// postError is a failed request. Its words are all our own: those of net/http hold the URL or its host.
type postError struct {
	cause string
	// final says that the same request would fail again.
	final      bool
	retryAfter time.Duration
}

func (e *postError) Error() string { return e.cause }

func newClient() *http.Client {
	return &http.Client{
		Transport:     &http.Transport{Proxy: http.ProxyFromEnvironment, DisableKeepAlives: true, MaxResponseHeaderBytes: maxHeaderBytes},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
		Timeout:       requestTimeout,
	}
}

func (s *Sender) post(hook Hook, b batch) *postError {
	body, err := hook.Format.encode(b)
	if err != nil {
		return &postError{cause: "the events cannot be encoded", final: true}
	}
	request, err := http.NewRequestWithContext(s.ctx, http.MethodPost, hook.URL, bytes.NewReader(body))
	if err != nil {
		return &postError{cause: "the URL is not valid", final: true}
	}
	request.Header.Set("Content-Type", "application/json")
	request.Header.Set("User-Agent", "Bastion")
	response, err := s.client.Do(request)
	if err != nil {
		return &postError{cause: describe(err)}
	}
	_ = response.Body.Close() // The status says it all.
	switch code := response.StatusCode; code / 100 {
	case 2:
		return nil
	case 3:
		return &postError{cause: fmt.Sprintf("HTTP %d, a redirect, which is never followed; use the final URL", code), final: true}
	default:
		passing := code >= 500 || code == http.StatusTooManyRequests || code == http.StatusRequestTimeout
		return &postError{
			cause: fmt.Sprintf("HTTP %d %s", code, http.StatusText(code)), final: !passing,
			retryAfter: parseRetryAfter(response.Header.Get("Retry-After")),
		}
	}
}

func describe(err error) string {
	var lookUp *net.DNSError
	var certificate *tls.CertificateVerificationError
	var network net.Error
	var operation *net.OpError
	switch {
	case errors.Is(err, context.Canceled):
		return "the server is stopping"
	case errors.As(err, &lookUp):
		return "the host's name cannot be looked up"
	case errors.As(err, &certificate):
		return "the host's certificate is not trusted"
	case errors.As(err, &network) && network.Timeout():
		return "no answer within " + requestTimeout.String()
	case errors.As(err, &operation) && operation.Op == "dial":
		return "the host cannot be reached, or refuses the connection"
	}
	return "the connection broke, or the answer was not HTTP"
}

// parseRetryAfter reads seconds or a date, and returns 0 for anything else.
func parseRetryAfter(header string) time.Duration {
	if seconds, err := strconv.ParseFloat(header, 64); err == nil && seconds > 0 {
		return time.Duration(min(seconds, maxRetryAfter.Seconds()) * float64(time.Second))
	}
	if at, err := http.ParseTime(header); err == nil {
		return min(max(time.Until(at), 0), maxRetryAfter)
	}
	return 0
}
