<?php
// Lets the Media Library take diagram files.

namespace FlowElements;

defined( 'ABSPATH' ) || exit;

/** For each extension, its syntax and its media type. WordPress takes CSV and draw.io's PNG already. */
const DIAGRAM_FILES = array(
	'mmd'        => array( 'mermaid', 'text/vnd.mermaid' ),
	'mermaid'    => array( 'mermaid', 'text/vnd.mermaid' ),
	'dot'        => array( 'dot', 'text/vnd.graphviz' ),
	'gv'         => array( 'dot', 'text/vnd.graphviz' ),
	'drawio'     => array( 'drawio', 'application/vnd.jgraph.mxfile' ),
	'bpmn'       => array( 'bpmn', 'application/bpmn+xml' ),
	'graphml'    => array( 'graphml', 'application/graphml+xml' ),
	'json'       => array( 'json', 'application/json' ),
	'canvas'     => array( 'json', 'application/json' ),
	'cyjs'       => array( 'json', 'application/json' ),
	'excalidraw' => array( 'json', 'application/json' ),
);

/** Only for those who may use the Media Library: a plugin's form for visitors may check no more than the name. */
function allow_diagram_types( array $types, $user = null ): array {
	$may_upload = $user ? user_can( $user, 'upload_files' ) : current_user_can( 'upload_files' );
	return $may_upload ? $types + array_map( fn( $kind ) => $kind[1], DIAGRAM_FILES ) : $types;
}

/** The entry of DIAGRAM_FILES for a name, if `$types` has our type for it. A site may allow .dot as Word's, or not at all. */
function kind_of_file( string $name, $types = null ): ?array {
	$found = wp_check_filetype( $name, $types );
	$kind  = DIAGRAM_FILES[ strtolower( (string) $found['ext'] ) ] ?? null;
	return $kind && $kind[1] === $found['type'] ? $kind : null;
}

function refusal_of( string $name, string $bytes, array $kind ): ?string {
	$problem = problem_in_file( $bytes, $kind[0] );
	/* translators: 1: a file's name, 2: a sentence that says why. */
	return $problem ? esc_html( sprintf( __( '%1$s cannot be uploaded as a diagram. %2$s', 'flow-elements' ), $name, $problem ) ) : null;
}

/** WordPress wants the type that fileinfo finds, which for these is text, XML or HTML. The content decides instead. */
function check_real_type( array $result, $path, $name, $types ): array {
	$kind = kind_of_file( (string) $name, $types );
	if ( ! $kind || ! is_file( $path ) ) {
		return $result;
	}
	$is_sound = in_array( $kind[1], get_allowed_mime_types(), true ) && ! problem_in_file( (string) file_get_contents( $path ), $kind[0] );
	return ( $is_sound ? wp_check_filetype( $name, $types ) : array_fill_keys( array( 'ext', 'type' ), false ) ) + $result;
}

/** WordPress itself would only say that the type is not allowed. */
function explain_refusal( array $file ): array {
	$kind = empty( $file['error'] ) ? kind_of_file( $file['name'] ?? '' ) : null;
	if ( $kind && is_file( $file['tmp_name'] ) && ! current_user_can( 'unfiltered_upload' ) ) {
		$file['error'] = refusal_of( $file['name'], (string) file_get_contents( $file['tmp_name'] ), $kind ) ?? 0;
	}
	return $file;
}

/** XML-RPC uploads this way, where WordPress checks only the name. A string in place of the upload refuses it. */
function check_bits( $upload ) {
	$kind = is_array( $upload ) && ! current_user_can( 'unfiltered_upload' ) ? kind_of_file( $upload['name'] ) : null;
	return ( $kind ? refusal_of( $upload['name'], (string) $upload['bits'], $kind ) : null ) ?? $upload;
}

// Early, so that a network's list of file types and the site's own filters have the last word.
add_filter( 'upload_mimes', __NAMESPACE__ . '\allow_diagram_types', 5, 2 );
add_filter( 'wp_check_filetype_and_ext', __NAMESPACE__ . '\check_real_type', 10, 4 );
add_filter( 'wp_handle_upload_prefilter', __NAMESPACE__ . '\explain_refusal' );
add_filter( 'wp_handle_sideload_prefilter', __NAMESPACE__ . '\explain_refusal' );
add_filter( 'wp_upload_bits', __NAMESPACE__ . '\check_bits' );
