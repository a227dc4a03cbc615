;;; eglot-test.el --- Eglot, after the output of `shiner editor emacs'  -*- lexical-binding: t -*-

(require 'eglot)
(require 'ert)

(defun eglot-test-wait (predicate)
  "Read the server's messages until PREDICATE holds, for at most a minute."
  (let ((deadline (+ (float-time) 60)))
    (while (and (not (funcall predicate)) (< (float-time) deadline))
      (accept-process-output nil 0.1))))

(defmacro eglot-test-visit (files &rest body)
  "Run BODY in the first of FILES, a list of names and texts, with Eglot connected."
  (declare (indent 1))
  `(let ((default-directory (file-name-as-directory (make-temp-file "eglot-" t)))
         (eglot-sync-connect 60))
     (pcase-dolist (`(,name . ,text) ,files)
       (write-region text nil name nil 'quietly))
     (with-current-buffer (find-file (caar ,files))
       (apply #'eglot (eglot--guess-contact))
       (unwind-protect (progn ,@body)
         (eglot-shutdown (eglot-current-server) nil 60)
         (delete-directory default-directory t)))))

(ert-deftest errors-are-shown-in-place ()
  (eglot-test-visit '(("M.silt" . "module M where\nf = g \"😀\" (h\n"))
    (flymake-start)
    (eglot-test-wait #'flymake-diagnostics)
    (pcase-let ((`(,error) (flymake-diagnostics)))
      (should (string-match-p "no matching" (flymake-diagnostic-text error)))
      (should (eq (char-after (flymake-diagnostic-beg error)) ?\()))))

(ert-deftest formatting-and-comments-work ()
  (eglot-test-visit '(("M.silt" . "module M where\nf  =  a where\n      a = 1\n"))
    (eglot-format-buffer)
    (should (equal (buffer-string) "module M where\nf = a where\n  a = 1\n"))
    (comment-line 1)
    (should (string-prefix-p "-- module" (buffer-string)))))

(ert-deftest rename-changes-both-files ()
  (eglot-test-visit '(("Main.silt" . "module Main where\nopen import Math\nfour = double 2\n")
                      ("Math.silt" . "module Math where\ndouble x = x\n"))
    (search-forward "dou")
    ;; Eglot asks before it edits a file that is not open.
    (cl-letf (((symbol-function 'y-or-n-p) #'always))
      (eglot-rename "twice"))
    (should (string-suffix-p "four = twice 2\n" (buffer-string)))
    (with-current-buffer (find-file-noselect "Math.silt")
      (should (equal (buffer-string) "module Math where\ntwice x = x\n")))))

(ert-deftest a-mode-of-the-users-keeps-its-files ()
  (should (eq (assoc-default "A.hs" auto-mode-alist #'string-match) 'users-haskell-mode))
  (should (eq (assoc-default "a.dhall" auto-mode-alist #'string-match) 'shiner-dhall-mode)))
