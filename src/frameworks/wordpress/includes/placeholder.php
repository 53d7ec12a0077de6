<?php
// The markup that embed.js turns into a diagram.

namespace FlowElements;

defined( 'ABSPATH' ) || exit;

/** What filters that run after a block would change: shortcodes, wpautop and capital_P_dangit. */
const KEPT_FROM_FILTERS = array(
	'['         => '&#091;',
	']'         => '&#093;',
	"\n"        => '&#010;',
	'Wordpress' => '&#087;ordpress',
);

/** Unlike esc_html and esc_attr, it also escapes what looks like an entity, so the browser gets this very text. */
function escaped( string $text ): string {
	return strtr( htmlspecialchars( $text, ENT_QUOTES | ENT_SUBSTITUTE ), KEPT_FROM_FILTERS );
}

/**
 * `$options` become data-flow-* attributes. With no height, the embed takes its diagram's.
 * `$fallback` is HTML that is escaped already, for feeds and for readers with no script.
 */
function placeholder( array $options, string $fallback ): string {
	wp_enqueue_script( EMBED_SCRIPT );
	$options['height'] = absint( $options['height'] );
	$attributes        = '';
	foreach ( array_filter( $options ) as $name => $value ) {
		$attributes .= sprintf( ' data-flow-%s="%s"', $name, escaped( (string) $value ) );
	}
	if ( $options['height'] ) {
		$attributes .= sprintf( ' style="height:%dpx;overflow:auto"', $options['height'] );
	}
	return "<div$attributes>$fallback</div>";
}
