# shellcheck shell=bash
# Sourced by track-solver: which commit a solver is judged against, and a checkout of it.

# The first parent of HEAD, which a shallow clone hides from rev-parse.
first_parent() { git cat-file commit HEAD | sed -n '2s/^parent //p'; }

# event_field PATTERN: the string after the first match in GitHub's event. A quote in a commit's
# message is escaped there, so no message can match.
event_field() {
  tr -d '\n' <"${GITHUB_EVENT_PATH:-/dev/null}" | grep -oP "$1"': *"\K[^"]+' | head -1
}

# What the branch held before this push, by the word of GitHub, GitLab or Jenkins.
before_push() {
  if [[ ${GITHUB_EVENT_NAME:-push} == push && -r ${GITHUB_EVENT_PATH:-} ]]; then
    event_field '"before"'
  else
    echo "${CI_MERGE_REQUEST_DIFF_BASE_SHA:-${CI_COMMIT_BEFORE_SHA:-${GIT_PREVIOUS_COMMIT:-}}}"
  fi
}

# GitHub checks out a pull request's merge into its base, unless the workflow asks for its head.
pull_request_base() {
  [[ ${GITHUB_EVENT_NAME:-} == pull_request* ]] || return 0
  local commit
  commit=$(event_field '"base": *\{.*?"sha"')
  if [[ -z $commit || ${GITHUB_SHA:-} == "$(git rev-parse HEAD)" ]]; then
    first_parent
  else
    git merge-base HEAD "$commit" || echo "$commit"
  fi
}

# The nearest ancestor that the history has results for, or else the latest commit there that a
# shallow clone has not fetched.
last_in_history() {
  [[ -n ${HISTORY:-} ]] || return 0
  local fetched=refs/flotilla/base-$$ tracked commit
  git fetch -q --no-write-fetch-head origin "+refs/heads/$HISTORY:$fetched" || return 0
  tracked=$(git show "$fetched:history.jsonl" | grep -oE '"commit":"[0-9a-f]{40}' | cut -d '"' -f 4)
  git update-ref -d "$fetched"
  [[ -n $tracked ]] || return 0
  { git rev-list --first-parent --skip=1 HEAD && first_parent; } | grep -m 1 -Fx "$tracked" && return
  [[ $(git rev-parse --is-shallow-repository) == true ]] || return 0
  commit=${tracked##*$'\n'}
  git cat-file -e "$commit" || echo "$commit"
}

# left_from REF...: where HEAD leaves the first of them that it is ahead of.
left_from() {
  local commit
  for commit; do
    commit=$(git merge-base HEAD "$commit") || continue
    [[ $commit == "$(git rev-parse HEAD)" ]] || { echo "$commit" && return; }
  done
}

# Where the changes that are not pushed yet begin, or else those that were pushed last.
before_upstream() {
  local upstream
  upstream=$(git rev-parse --symbolic-full-name '@{upstream}') || return
  if git merge-base --is-ancestor HEAD "$upstream" && ! git diff --quiet HEAD; then
    echo HEAD
  else
    left_from "$upstream" "$upstream@{1}"
  fi
}

start_of_branch() {
  local name
  for name in "$(event_field '"default_branch"')" "${CI_DEFAULT_BRANCH:-HEAD}" main master; do
    ! git rev-parse -q --verify "refs/remotes/origin/$name" >/dev/null || break
  done
  left_from "refs/remotes/origin/$name"
}

# Sets $base_commit, which may be "none", and $base_reason.
# shellcheck disable=SC2034
choose_base() {
  base_commit=${BASE:-} base_reason="which BASE names"
  [[ $base_commit != none ]] || base_reason="BASE is none"
  local source
  for source in "before_push the commit before this push" \
    "pull_request_base the base of this pull request" \
    "last_in_history the last commit in the history" \
    "before_upstream the commit before these changes" \
    "start_of_branch where this branch began" "first_parent the first parent"; do
    [[ -z $base_commit ]] || return 0
    base_commit=$("${source%% *}" 2>/dev/null) || true
    base_reason=${source#* }
    # A new branch has no commit before it, and a job that is run again may name its own.
    [[ ! $base_commit =~ ^0+$ && $base_commit != "$(git rev-parse HEAD)" ]] || base_commit=
  done
  [[ -n $base_commit ]] || base_commit=none base_reason="this is the first commit"
}

# copy_commit REPOSITORY COMMIT FOLDER: a clone there, since a build may run git. Its submodules come
# from the repository's own where those have the commit, so that they need no network.
copy_commit() {
  local commit origin entry path
  if ! commit=$(git -C "$1" rev-parse -q --verify --end-of-options "$2^{commit}"); then
    git -C "$1" fetch -q --end-of-options origin "$2" || return
    commit=$(git -C "$1" rev-parse FETCH_HEAD)
  fi
  git init -q "$3" &&
    git -C "$3" fetch -q --update-shallow --tags "$1" "$commit" &&
    git -C "$3" checkout -q --detach "$commit" || return
  # A submodule's address may be relative to this one.
  origin=$(git -C "$1" remote get-url origin 2>/dev/null) || origin=$1
  git -C "$3" remote add origin "$origin"
  while IFS= read -r -d '' entry; do
    [[ $entry =~ ^160000\ ([0-9a-f]+) ]] || continue
    commit=${BASH_REMATCH[1]} path=${entry#*$'\t'}
    if [[ -e $1/$path/.git ]]; then
      copy_commit "$1/$path" "$commit" "$3/$path" || return
    elif [[ -z $(git -C "$1" ls-files -- "$path") ]]; then
      # It has been removed since. One that is only not checked out is not needed by the base either.
      git -C "$3" submodule -q update --init --recursive -- "$path" || return
    fi
  done < <(git -C "$3" ls-files --stage -z)
}
