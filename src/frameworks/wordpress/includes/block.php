<?php
// The Diagram block, as readers get it.

namespace FlowElements;

defined( 'ABSPATH' ) || exit;

function list_of_labels( string $diagram ): string {
	$nodes = json_decode( $diagram, true )['nodes'] ?? array();
	$items = '';
	foreach ( is_array( $nodes ) ? $nodes : array() as $node ) {
		if ( is_string( $node['label'] ?? null ) ) {
			$items .= '<li>' . escaped( $node['label'] ) . '</li>';
		}
	}
	return "<ul>$items</ul>";
}

/** A block shows its drawing, and else its text. block/attributes.ts says how each is stored. */
function render_block( array $attributes ): string {
	$options          = wp_array_slice_assoc( $attributes, array( 'diagram', 'height', 'theme' ) );
	$options['label'] = rawurldecode( $attributes['label'] );
	$text             = rawurldecode( $attributes['text'] );
	if ( $options['diagram'] ) {
		$fallback = list_of_labels( $options['diagram'] );
	} elseif ( '' !== trim( $text ) ) {
		$options['diagram'] = $text;
		$fallback           = '<pre style="overflow:auto"><code>' . escaped( $text ) . '</code></pre>';
	} else {
		return '';
	}
	return sprintf( '<div %s>%s</div>', get_block_wrapper_attributes(), placeholder( $options, $fallback ) );
}

function register_block(): void {
	register_block_type( dirname( PLUGIN_FILE ), array( 'render_callback' => __NAMESPACE__ . '\render_block' ) );
}

add_action( 'init', __NAMESPACE__ . '\register_block' );
