\name{npn_warnings}
\alias{npn_warnings}
\alias{npn_error}
\title{Warnings and Errors}
\description{
A fit warns if its chains do not agree, or if the table shows something that the model does not allow
for. Each warning names the argument that mends it, and stays with the fit.
}
\usage{npn_warnings(fit)}
\arguments{\item{fit}{A result of \code{\link{npn_fit}}.}}
\details{
A warning has the class \code{npn_warning} and one for its code, such as
\code{npn_convergence_warning}, \code{npn_hidden_causes_warning} or \code{npn_wild_rows_warning}. What
only says what was done is a message of class \code{npn_notice}, such as \code{npn_time_step_notice}.
An \code{npn_table_warning} tells of columns that were set aside, and an \code{npn_checkpoint_warning}
of a file that was not written; these two are not kept.

An error has the class \code{npn_error} and \code{npn_KIND_error}, where the kind is \code{argument},
\code{data}, \code{limit}, \code{memory}, \code{numeric}, \code{thread}, \code{state}, \code{format},
\code{version}, \code{mismatch} or \code{file}. Its elements \code{option}, \code{row} and
\code{column} say what it blames, or are \code{NULL}. If it refuses several columns, \code{columns} has them all.
}
\value{
A list of conditions, each with its \code{message}, the \code{option} that mends it, the
\code{columns} that it concerns and its \code{severity}: a \code{"notice"}, a \code{"choice"} that
depends on the question asked, or a \code{"fault"} that must be mended.
}
\examples{
fit <- suppressWarnings(npn_fit(iris, seed = 1, threads = 1), classes = "npn_warning")
npn_warnings(fit)
tryCatch(npn_fit(cbind(state.x77, flat = 1)), npn_data_error = function(error) error$column)
}
