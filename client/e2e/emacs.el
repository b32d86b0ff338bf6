;;; Uses Xylem through Eglot's own commands, and writes what each step saw to $REPORT.  -*- lexical-binding: t -*-
(require 'json)

(defvar xylem-test-report nil)

(defmacro xylem-test-step (name &rest body)
  (declare (indent 1))
  `(push (cons ,name (condition-case failure
                         (list (cons "value" (progn ,@body)))
                       (error (list (cons "error" (error-message-string failure))))))
         xylem-test-report))

(defun xylem-test-wait-for (what condition)
  "Return the first value of CONDITION that is not nil."
  (let ((deadline (+ (float-time) 60)) value)
    (while (not (setq value (funcall condition)))
      (when (> (float-time) deadline) (error "Timed out waiting for %s" what))
      (accept-process-output nil 0.05))
    value))

(defun xylem-test-open (file)
  (find-file file)
  ;; `eglot-ensure' waits for the command loop, which batch mode lacks.
  (run-hooks 'post-command-hook)
  (xylem-test-wait-for "the server" #'eglot-managed-p))

(defun xylem-test-errors ()
  (xylem-test-wait-for "errors"
                       (lambda ()
                         (flymake-start)
                         (seq-filter (lambda (diagnostic) (eq (flymake-diagnostic-type diagnostic) 'eglot-error))
                                     (flymake-diagnostics)))))

(defun xylem-test-go-to (text)
  (goto-char (point-min))
  (search-forward text))

(setq eglot-connect-timeout 60
      jsonrpc-default-request-timeout 60)

(xylem-test-step "diagnostics"
  (xylem-test-open "broken.xml")
  (vconcat (mapcar (lambda (diagnostic) (line-number-at-pos (flymake-diagnostic-beg diagnostic)))
                   (xylem-test-errors))))

(xylem-test-step "hover"
  (xylem-test-go-to "<d")
  (let (shown)
    (eglot-hover-eldoc-function (lambda (text &rest _) (setq shown text)))
    (substring-no-properties (xylem-test-wait-for "the hover" (lambda () shown)))))

(xylem-test-step "rename"
  (xylem-test-go-to "</plant>\n  <p")
  (let ((eglot-confirm-server-initiated-edits nil))
    (eglot-rename "tree"))
  (buffer-substring-no-properties (point-min) (point-max)))

(xylem-test-step "format on save"
  (xylem-test-open "untidy.xml")
  (set-buffer-modified-p t)
  (save-buffer)
  (with-temp-buffer
    (insert-file-contents "untidy.xml")
    (buffer-string)))

(xylem-test-step "schema error"
  (xylem-test-open "order.xml")
  (substring-no-properties (flymake-diagnostic-text (car (xylem-test-errors)))))

(with-temp-file (getenv "REPORT")
  (insert (json-encode xylem-test-report)))
